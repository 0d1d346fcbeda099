#include "harness/commands/commands.h"
#include "harness/report/comparison_output.h"
#include "harness/store/verdict.h"
#include "harness/support/files.h"

#include <math.h>
#include <string.h>

static const option_spec fail_above_option = {
    "fail-above", OPTION_POSITIVE, "RATIO",
    .help = "exit 1 if B takes over RATIO times A's time at some point, as in 1.1"};

/* Reads `DIR` or `DIR:VARIANT`, and returns the variant. */
static const char *read_side(checked_run *results, const char *operand, bis_context *context) {
    const char *colon = is_file(path_in(operand, ROWS_FILE).text) ? NULL : strrchr(operand, ':');
    file_path folder = path_of(
        "%.*s", (int)(colon != NULL ? (size_t)(colon - operand) : strlen(operand)), operand);
    checked_run_init(results, (char *[]){folder.text}, 1, context);
    return colon != NULL ? colon + 1 : NULL;
}

static void present(const run_comparison *comparison, const options *set, bis_context *context) {
    if (comparison->pairs.count == 0) {
        bis_fail(context, BIS_INVALID, "%s and %s have no point in common", set->operands[0],
                 set->operands[1]);
        return;
    }
    (option_flag(set, &json_option) ? print_comparison_json : print_comparison_table)(comparison);
    fflush(stdout);
    FOR_EACH_TEXT(warning, comparison->warnings) {
        fprintf(stderr, "bisbench: warning: %s\n", warning);
    }
    if (comparison->disagreements + comparison->regressions > 0) {
        bis_fail(context, BIS_CHECK_FAILED, "points whose answers differ: %zu; regressions: %zu",
                 comparison->disagreements, comparison->regressions);
    }
}

static bis_status run_compare(const options *set, bis_context *context) {
    if (set->operand_count != 2) {
        return bis_fail(context, BIS_INVALID, "compare needs two sides, as in: bisbench %s",
                        compare_command.example);
    }
    checked_run results[2];
    comparison_side sides[2];
    for (size_t i = 0; i < 2; i++) {
        sides[i] =
            (comparison_side){&results[i], read_side(&results[i], set->operands[i], context)};
    }
    if (bis_status_of(context) == BIS_OK) {
        arena memory = {0};
        const run_comparison comparison = compare_runs(&memory, &sides[0], &sides[1],
                                                       option_given(set, &fail_above_option)
                                                           ? option_real(set, &fail_above_option)
                                                           : INFINITY);
        present(&comparison, set, context);
        arena_clear(&memory);
    }
    for (size_t i = 0; i < 2; i++) {
        if (bis_status_of(context) == BIS_OK) {
            fail_on_bad_points(&results[i].run, &results[i].checks, context);
        }
        checked_run_clear(&results[i]);
    }
    return bis_status_of(context);
}

const command compare_command = {
    .name = "compare",
    .operands = "DIR[:VARIANT] DIR[:VARIANT]",
    .summary = "Compare two runs or two variants: ratios, intervals and Mann-Whitney tests",
    .example = "compare results/local/quick:supports results/local/quick:cavity",
    .own_options = OPTION_LIST(&fail_above_option),
    .shared_used = OPTION_LIST(&json_option),
    .run_tool = run_compare,
};
