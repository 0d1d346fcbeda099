#include "harness/cli/help.h"

#include <string.h>

static bool lists_word(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = words; at != NULL && (at = strstr(at, word)) != NULL; at += length) {
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

bool command_shows_option(const command *chosen, const option_spec *shared) {
    if (option_find(chosen->own_options, shared->name) != shared) {
        return false;
    }
    if (lists_word(chosen->shared_used, shared->name) || strcmp(shared->name, "help") == 0) {
        return true;
    }
    if (strcmp(shared->name, "variant") == 0) {
        return chosen->variant_name != NULL;
    }
    return chosen->run_kernel != NULL &&
           !lists_word("lambda alpha eps delta order max-size rule side seed version",
                       shared->name);
}

static void print_option(const option_spec *spec) {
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
    for (const option_spec *spec = chosen->own_options; spec != NULL && spec->name != NULL;
         spec++) {
        print_option(spec);
    }
    for (const option_spec *spec = shared_options; spec->name != NULL; spec++) {
        if (command_shows_option(chosen, spec)) {
            print_option(spec);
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
            fprintf(stream, "  %-12s %s\n  %-12s   bisbench %s\n", commands[i]->name,
                    commands[i]->summary, "", commands[i]->example);
        }
    }
    fputs("\n`bisbench COMMAND --help` lists a command's options.\n"
          "Exit status: 0 done; 1 a check failed; 2 bad usage or input; 3 a limit was hit, the\n"
          "variant does not apply, or --require was not met.\n",
          stream);
}
