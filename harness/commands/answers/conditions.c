/* The answers of the commands that measure or prove what the theorems ask of a graph. */
#include "harness/commands/answers/answers.h"
#include "harness/commands/answers/key_lines.h"
#include "harness/commands/answers/setting.h"

#include <math.h>
#include <string.h>

enum { LONGEST_WITNESS = 32, WITNESS_WHEN_CUT = 12, MOST_ROWS = 20 };

static bool is_given(const job *run, const char *name) {
    return option_given(run->options, option_find(run->options->own, name));
}

static void print_expansion(const json_t *result) {
    const symbol_set *sign = symbols();
    if (isnan(shown_number(result, "sigma_upper"))) {
        printf("; %s and %s are given only for a regular bipartite graph with edges\n", sign->sigma,
               sign->alpha);
        return;
    }
    printf("; proven: %s %s %s", sign->sigma, sign->at_most,
           shown_rounded(result, "sigma_upper", ROUND_UP).text);
    if (json_object_get(result, "alpha") != NULL) {
        printf(" and %s = %s", sign->alpha, shown_text(result, "alpha"));
    } else if (!isnan(shown_number(result, "alpha_lower"))) {
        printf(" and %s %s %s %s %s", shown_rounded(result, "alpha_lower", ROUND_DOWN).text,
               sign->at_most, sign->alpha, sign->at_most,
               shown_rounded(result, "alpha_upper", ROUND_UP).text);
    }
    putchar('\n');
}

static void shorten_witness(key_lines *lines) {
    const json_t *witness = json_object_get(lines->values, "witness");
    if (json_array_size(witness) <= LONGEST_WITNESS) {
        return;
    }
    json_t *start = json_array();
    for (size_t i = 0; i < WITNESS_WHEN_CUT; i++) {
        json_array_append(start, json_array_get(witness, i));
    }
    json_array_append_new(start,
                          json_sprintf("... (--witness lists all %zu)", json_array_size(witness)));
    json_object_set_new(lines->values, "witness", start);
}

void print_info_answer(const json_t *result, const job *run) {
    const double girth = shown_number(result, "girth");
    fputs(isnan(girth) ? "No cycles" : phrase_of("Girth %.0f", girth).text, stdout);
    print_expansion(result);
    if (json_object_get(result, "witness_size") != NULL &&
        json_object_get(result, "witness") == NULL) {
        puts("The set behind the upper bound is long; --witness lists it");
    }
    key_lines lines = key_lines_of(result);
    key_lines_round(&lines, WORDS("sigma"), USUAL_DIGITS, ROUND_NEAREST);
    key_lines_round(&lines, WORDS("sigma_upper", "sigma_probable", "alpha_upper"), USUAL_DIGITS,
                    ROUND_UP);
    key_lines_round(&lines, WORDS("alpha_lower"), USUAL_DIGITS, ROUND_DOWN);
    if (!is_given(run, "witness")) {
        shorten_witness(&lines);
    }
    key_lines_keep_for_scripts(
        &lines, WORDS("vertices", "edges", "min_degree", "max_degree", "bipartite", "components"));
    key_lines_print(&lines);
}

/* A verdict of `holds` says less than it seems to unless it covers the whole model. */
static void print_verdict(const char *criterion, const char *verdict, const json_t *result,
                          const job *run) {
    printf("%s %s%s%s", criterion, strcmp(verdict, "undecided") == 0 ? "is " : "", verdict,
           at_lambda(run).text);
    if (strcmp(verdict, "holds") != 0) {
        puts(", with the constants below");
    } else if (json_is_true(json_object_get(result, "whole_model"))) {
        puts(" for the whole model");
    } else {
        printf(" for the polymers of up to %s; larger ones are not checked\n",
               counted(option_whole(run->options, &max_size_option), "vertex", "vertices").text);
    }
}

/* A ratio keeps the digits that show which side of 1 it is on. */
static void round_ratio(key_lines *lines, const char *key, rounding direction) {
    const double gap = fabs(shown_number(lines->values, key) - 1);
    const double digits = fmin(fmax(USUAL_DIGITS, 2 - floor(log10(gap))), DECIMAL_MOST_DIGITS);
    key_lines_round(lines, WORDS(key), (int)digits, direction);
}

/* The constants keep every digit, since the verdicts are proven for them as printed. */
void print_kp_answer(const json_t *result, const job *run) {
    print_verdict(symbols()->kotecky_preiss, shown_text(result, "verdict"), result, run);
    print_verdict(symbols()->fernandez_procacci, shown_text(result, "fp_verdict"), result, run);
    const rounding direction =
        json_is_true(json_object_get(result, "upper_bound")) ? ROUND_UP : ROUND_NEAREST;
    key_lines lines = key_lines_of(result);
    round_ratio(&lines, "ratio", direction);
    round_ratio(&lines, "fp_ratio", direction);
    key_lines_round(&lines, WORDS("log_ratio"), USUAL_DIGITS, direction);
    key_lines_keep_for_scripts(&lines, WORDS("whole_model", "holds", "fp_holds"));
    key_lines_print(&lines);
}

/* `shown` of the rows, at even steps, rounded up. */
static json_t *bound_rows(const json_t *all, size_t shown) {
    json_t *rows = json_array();
    for (size_t i = 1; i <= shown; i++) {
        const json_t *row = json_array_get(all, i * json_array_size(all) / shown - 1);
        json_t *cells = json_array();
        for (size_t column = 0; column < json_array_size(row); column++) {
            json_array_append_new(
                cells, json_rounded(json_array_get(row, column), USUAL_DIGITS, ROUND_UP));
        }
        json_array_append_new(rows, cells);
    }
    return rows;
}

void print_container_bound_answer(const json_t *result, const job *run) {
    if (isnan(shown_number(result, "excess"))) {
        printf("No bound on ln Z follows%s\n", at_lambda(run).text);
    } else {
        printf(
            "Proven for side %s%s: its excess over the two-phase formula is at most %s in ln Z\n",
            side_name(run), at_lambda(run).text, shown_rounded(result, "excess", ROUND_UP).text);
    }
    const json_t *rows = json_object_get(result, "bounds");
    size_t shown = json_array_size(rows);
    if (shown > MOST_ROWS && !is_given(run, "rows")) {
        printf("The table has %d of %zu rows; --rows N gives more\n", MOST_ROWS, shown);
        shown = MOST_ROWS;
    }
    key_lines lines = key_lines_of(result);
    json_object_set_new(lines.values, "bounds", bound_rows(rows, shown));
    key_lines_head(&lines, "bounds", WORDS("w", "ln sets", "ln smaller side", "ln polymers"));
    key_lines_round(&lines,
                    WORDS("sigma_upper", "log_tail", "log_beyond", "excess", "log_sets",
                          "log_smaller_side", "log_polymers", "log_sets_by_sizes",
                          "log_polymers_by_sizes"),
                    USUAL_DIGITS, ROUND_UP);
    key_lines_round(&lines, WORDS("log_sets_true", "log_polymers_true"), USUAL_DIGITS,
                    ROUND_NEAREST);
    key_lines_print(&lines);
}

void print_lemmas_answer(const json_t *result, const job *run) {
    printf("The paper's open constants, measured on this graph alone%s\n", at_lambda(run).text);
    key_lines lines = key_lines_of(result);
    key_lines_round(&lines,
                    WORDS("c1", "c2", "c3", "c5", "tail", "paper_tail", "overlap", "paper_overlap"),
                    USUAL_DIGITS, ROUND_NEAREST);
    key_lines_print(&lines);
}
