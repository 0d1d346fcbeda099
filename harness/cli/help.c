#include "harness/cli/help.h"

#include "harness/cli/input.h"
#include "harness/support/texts.h"

#include <string.h>

/* The groups of --help, in its order. An option belongs to the first that names it. One that none
 * names goes under "Input" if it is among INPUT_OPTIONS, and otherwise under "Options". */
typedef struct {
    const char *const *commands; /* NULL for all */
    const char *heading;
    const char *const *options;
} option_group;

static const option_group GROUPS[] = {
    {NULL, "Options", WORDS("")},
    {WORDS("count"), "What to find", WORDS("polynomial", "occupancy", "marginals")},
    {WORDS("count"), "Guarantee", WORDS("require", "eps", "delta", "seed")},
    {WORDS("count"), "Method", WORDS("method", "shard")},
    {WORDS("count"), "Methods expander and containers",
     WORDS("order", "max-size", "proof", "form", "rule", "alpha", "sigma-steps", "shortcut",
           "exact-size")},
    {WORDS("count"), "Methods monotone, weitz and holder", WORDS("samples", "sweeps", "effort")},
    {WORDS("sample"), "What to draw", WORDS("samples", "summary", "seed")},
    {WORDS("sample"), "Method", WORDS("method", "eps", "sweeps", "order")},
    {WORDS("series"), "Terms", WORDS("order", "exact", "polynomial")},
    {WORDS("series", "formulas"), "Formulas for the hypercube",
     WORDS("symbolic", "latex", "order")},
    {WORDS("series"), "Dividing the work", WORDS("symmetry", "shard")},
    {WORDS("kp"), "The condition", WORDS("f", "g", "preset", "c5", "plain-weights", "upper-bound")},
    {WORDS("closure"), "Sets", WORDS("set", "sets", "density", "seed")},
    {WORDS("info"), "Proof of sigma", WORDS("sigma-steps", "delta", "seed")},
    {WORDS("bench"), "What to run", WORDS("only", "shard", "dry-run", "repeats")},
    {WORDS("bench"), "Resuming", WORDS("on-change", "retry")},
    {WORDS("report"), "Figures", WORDS("formats", "style", "width", "font")},
    {WORDS("report"), "Tables in a page", WORDS("update", "check")},
    {NULL, "Model", WORDS("lambda", "rule", "alpha", "max-size", "side")},
    {NULL, "Limits and speed",
     WORDS("time-limit", "memory-limit", "threads", "bind", "vector", "variant")},
    {NULL, "Input", WORDS("")},
    {NULL, "Output", WORDS("output", "format", "to", "write-as", "json", "help", "version")},
};
enum { GROUP_COUNT = sizeof GROUPS / sizeof *GROUPS };

static bool lists(const option_spec *const *list, const option_spec *option) {
    while (list != NULL && *list != NULL && *list != option) {
        list++;
    }
    return list != NULL && *list != NULL;
}

bool command_shows_option(const command *chosen, const option_spec *shared) {
    if (option_find(chosen->own_options, shared->name) != shared) {
        return false;
    }
    if (lists(chosen->shared_used, shared) || shared == &help_option) {
        return true;
    }
    if (shared == &variant_option) {
        return chosen->variant_name != NULL;
    }
    if (chosen->family != NULL && lists(OPTION_LIST(INPUT_OPTIONS), shared)) {
        return false;
    }
    const option_spec *const *only_where_used =
        OPTION_LIST(&lambda_option, &alpha_option, &eps_option, &delta_option, &order_option,
                    &max_size_option, &rule_option, &side_option, &seed_option, &version_option);
    return chosen->run_kernel != NULL && !lists(only_where_used, shared);
}

static const option_group *group_of(const command *chosen, const option_spec *spec) {
    const bool is_input = lists(OPTION_LIST(INPUT_OPTIONS), spec);
    for (const option_group *group = GROUPS; group < GROUPS + GROUP_COUNT; group++) {
        const bool serves = group->commands == NULL || is_among(chosen->name, group->commands);
        if (is_input ? strcmp(group->heading, "Input") == 0
                     : serves && is_among(spec->name, group->options)) {
            return group;
        }
    }
    return GROUPS;
}

/* Returns how many options the group has; `visit` may be NULL. */
static size_t each_in_group(const command *chosen, const option_group *group,
                            option_visitor visit) {
    size_t count = 0;
    for (int shared = 0; shared <= 1; shared++) {
        const option_spec *const *list = shared ? shared_options : chosen->own_options;
        for (; list != NULL && *list != NULL; list++) {
            if ((shared && !command_shows_option(chosen, *list)) ||
                group_of(chosen, *list) != group) {
                continue;
            }
            count++;
            if (visit != NULL) {
                visit(chosen, *list);
            }
        }
    }
    return count;
}

void command_each_option(const command *chosen, option_visitor visit) {
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        each_in_group(chosen, &GROUPS[i], visit);
    }
}

static void print_option(const command *chosen, const option_spec *spec) {
    (void)chosen;
    int width = spec->letter != 0 ? printf("  -%c, --%s", spec->letter, spec->name)
                                  : printf("  --%s", spec->name);
    if (spec->placeholder != NULL) {
        width += printf(" %s", spec->placeholder);
    }
    printf("%*s %s", width < 24 ? 24 - width : 0, "", spec->help);
    for (size_t i = 0; spec->choices != NULL && spec->choices[i] != NULL; i++) {
        printf("%s%s", i == 0 ? ": " : ", ", spec->choices[i]);
    }
    if (spec->fallback != NULL) {
        printf(" [%s]", spec->fallback);
    }
    putchar('\n');
}

void print_command_help(const command *chosen) {
    printf("Usage: bisbench %s %s%s[OPTION...]\n\n%s\n", chosen->name, chosen->operands,
           chosen->operands[0] != '\0' ? " " : "", chosen->summary != NULL ? chosen->summary : "");
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        if (each_in_group(chosen, &GROUPS[i], NULL) > 0) {
            printf("\n%s:\n", GROUPS[i].heading);
            each_in_group(chosen, &GROUPS[i], print_option);
        }
    }
    if (chosen->variant_name != NULL) {
        fputs("\nVariants, the reference first:", stdout);
        for (size_t i = 0; chosen->variant_name(i) != NULL; i++) {
            printf(" %s", chosen->variant_name(i));
        }
        putchar('\n');
    }
    if (chosen->example != NULL) {
        printf("\nExample:\n  bisbench %s\n", chosen->example);
    }
}

void print_overview(FILE *stream) {
    fputs("Usage: bisbench COMMAND [OPERAND...] [OPTION...]\n\n"
          "Counts and samples independent sets in regular bipartite graphs, and times the kernels\n"
          "that do it. GRAPH is a file, - for standard input, or a spec such as\n"
          "random:n=1000,d=8,seed=1, where n is the size of one side.\n\nCommands:\n",
          stream);
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->summary != NULL) {
            fprintf(stream, "  %-15s %s\n  %-15s   bisbench %s\n", commands[i]->name,
                    commands[i]->summary, "", commands[i]->example);
        }
    }
    fputs("\n`bisbench COMMAND --help` lists a command's options.\n"
          "Exit status: 0 done; 1 a check failed; 2 bad usage or input; 3 a limit was hit, the\n"
          "variant does not apply, or --require was not met.\n",
          stream);
}
