#include "harness/cli/help.h"

#include "harness/cli/input.h"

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

void command_each_option(const command *chosen, option_visitor visit) {
    for (size_t i = 0; chosen->own_options != NULL && chosen->own_options[i] != NULL; i++) {
        visit(chosen, chosen->own_options[i]);
    }
    for (size_t i = 0; shared_options[i] != NULL; i++) {
        if (command_shows_option(chosen, shared_options[i])) {
            visit(chosen, shared_options[i]);
        }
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
    printf("Usage: bisbench %s %s%s[OPTION...]\n\n%s\n\nOptions:\n", chosen->name, chosen->operands,
           chosen->operands[0] != '\0' ? " " : "", chosen->summary != NULL ? chosen->summary : "");
    command_each_option(chosen, print_option);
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
            fprintf(stream, "  %-12s %s\n  %-12s   bisbench %s\n", commands[i]->name,
                    commands[i]->summary, "", commands[i]->example);
        }
    }
    fputs("\n`bisbench COMMAND --help` lists a command's options.\n"
          "Exit status: 0 done; 1 a check failed; 2 bad usage or input; 3 a limit was hit, the\n"
          "variant does not apply, or --require was not met.\n",
          stream);
}
