/* The man page and the bash completion, written from the command table when they are installed. */
#include "formats/formats.h"
#include "generators/generators.h"
#include "harness/cli/help.h"
#include "harness/commands/commands.h"

#include <string.h>

/* The values that an option can be completed to; NULL past the end. */
static const char *value_at(const command *chosen, const option_spec *spec, size_t index) {
    if (spec->choices != NULL) {
        return spec->choices[index];
    }
    if (spec == &variant_option && chosen->variant_name != NULL) {
        return chosen->variant_name(index);
    }
    const bool is_format = strcmp(spec->name, "format") == 0 || strcmp(spec->name, "to") == 0;
    return is_format ? bis_format_name(index) : NULL;
}

/* `markup` is passed through, and `text` stays text. */
static void roff(const char *markup, const char *text) {
    fputs(markup, stdout);
    for (fputs("\\&", stdout); *text != '\0'; text++) {
        if (*text == '-' || *text == '\\') {
            fputs(*text == '-' ? "\\-" : "\\e", stdout);
        } else {
            putchar(*text);
        }
    }
}

static void describe_option(const command *chosen, const option_spec *spec) {
    fputs("\n.TP\n", stdout);
    if (spec->letter != 0) {
        printf("\\fB\\-%c\\fR, ", spec->letter);
    }
    roff("\\fB\\-\\-", spec->name);
    roff("\\fR \\fI", spec->placeholder != NULL ? spec->placeholder : "");
    roff("\\fR\n", spec->help);
    for (size_t i = 0; value_at(chosen, spec, i) != NULL; i++) {
        roff(i == 0 ? ": " : ", ", value_at(chosen, spec, i));
    }
    if (spec->fallback != NULL) {
        roff(" [", spec->fallback);
        putchar(']');
    }
}

static void print_man_page(void) {
    fputs(".TH BISBENCH 1 \"\" \"bisbench " BISBENCH_VERSION "\"\n.nh\n.ad l\n.SH NAME\n"
          "bisbench \\- count and sample independent sets, and time the kernels that do it\n"
          ".SH SYNOPSIS\n\\fBbisbench\\fR \\fICOMMAND\\fR [\\fIOPERAND\\fR...] [\\fIOPTION\\fR...]",
          stdout);
    roff("\n.SH DESCRIPTION\n",
         "A GRAPH operand is a file in one of the formats below, - for standard input, or a family "
         "with its keys, such as random:n=1000,d=8,seed=1.\n");
    fputs(".SH COMMANDS\nDefaults are in brackets.", stdout);
    for (const command *const *next = commands; *next != NULL; next++) {
        if ((*next)->summary != NULL) {
            roff("\n.SS ", (*next)->name);
            roff(" ", (*next)->operands);
            roff("\n", (*next)->summary);
            roff(". For example:\n.IP\n.B bisbench ", (*next)->example);
            command_each_option(*next, describe_option);
        }
    }
    fputs("\n.SH GRAPH FAMILIES", stdout);
    for (size_t i = 0; bis_family_at(i) != NULL; i++) {
        const bis_family *family = bis_family_at(i);
        roff("\n.TP\n.B ", family->name);
        for (const bis_family_key *key = family->keys; key->name != NULL; key++) {
            roff(key == family->keys ? ":" : ",", key->name);
        }
        roff("\n", family->summary);
    }
    fputs("\n.SH FILE FORMATS", stdout);
    for (size_t i = 0; bis_format_at(i) != NULL; i++) {
        roff("\n.TP\n.B ", bis_format_at(i)->name);
        roff("\n", bis_format_at(i)->summary);
    }
    puts("\n.SH EXIT STATUS\n.IP 0\ndone\n.IP 1\na check failed\n.IP 2\nbad usage or input\n"
         ".IP 3\na limit was hit, the variant does not apply, or a requirement was not met");
    puts(".SH SEE ALSO\nThe pages under share/doc/bisbench/docs.");
}

static void print_option_word(const command *chosen, const option_spec *spec) {
    (void)chosen;
    printf(" --%s", spec->name);
}

static void print_value_case(const command *chosen, const option_spec *spec) {
    if (value_at(chosen, spec, 0) != NULL) {
        printf("    '%s --%s') words='", chosen->name, spec->name);
        for (size_t i = 0; value_at(chosen, spec, i) != NULL; i++) {
            printf(" %s", value_at(chosen, spec, i));
        }
        puts("' ;;");
    }
}

/* Where no word is offered, bash completes file names. */
static void print_completion(void) {
    puts("# shellcheck shell=bash\n_bisbench() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} "
         "words=\n"
         "    [[ $current == -* ]] && previous=options\n"
         "    case \"${COMP_WORDS[1]} $previous\" in");
    for (const command *const *next = commands; *next != NULL; next++) {
        printf("    '%s options') words='", (*next)->name);
        command_each_option(*next, print_option_word);
        puts("' ;;");
        command_each_option(*next, print_value_case);
    }
    fputs("    'gen gen') compopt -o nospace 2>/dev/null; words='", stdout);
    for (size_t i = 0; bis_family_name(i) != NULL; i++) {
        printf(" %s:", bis_family_name(i));
    }
    fputs("' ;;\n    esac\n    ((COMP_CWORD == 1)) && words='--help --version", stdout);
    for (const command *const *next = commands; *next != NULL; next++) {
        if ((*next)->summary != NULL) {
            printf(" %s", (*next)->name);
        }
    }
    puts("'\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}\n"
         "complete -o default -F _bisbench bisbench");
}

static bis_status run_manual(const options *set, bis_context *context) {
    const char *kind = set->operand_count == 1 ? set->operands[0] : "";
    if (strcmp(kind, "man") == 0) {
        print_man_page();
    } else if (strcmp(kind, "bash") == 0) {
        print_completion();
    } else {
        bis_fail(context, BIS_INVALID, "manual takes one operand, man or bash");
    }
    return bis_status_of(context);
}

const command manual_command = {.name = "manual", .operands = "man|bash", .run_tool = run_manual};
