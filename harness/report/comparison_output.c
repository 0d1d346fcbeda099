#include "harness/report/comparison_output.h"

#include "harness/cli/result.h"
#include "harness/report/labels.h"
#include "harness/report/tables/table.h"

static const char *side_text(arena *memory, const data_point *point) {
    return joined(memory,
                  is_measured(point) ? quantity_text(memory, point->seconds.value, "seconds", 3)
                                     : row_status_names[point->status],
                  "", lacked_threads(point) ? SHORTAGE_SIGN : "");
}

static const char *verdict_text(const point_pair *pair) {
    const bool is_significant = pair->p_value < 1 - WANTED_CONFIDENCE;
    return pair->answers_differ    ? "ANSWERS DIFFER"
           : pair->is_regression   ? "REGRESSION"
           : !is_significant       ? ""
           : pair->ratio.value > 1 ? "B slower"
                                   : "B faster";
}

void print_comparison_table(const run_comparison *comparison) {
    arena memory = {0};
    text_table table = empty_table(&memory, "comparison");
    size_t timed = 0;
    FOR_EACH(pair, comparison->pairs) {
        const size_t row = table_add_row(&table);
        timed += pair->both_measured;
        table_set(&table, row, "experiment", printable(&memory, pair->experiment));
        table_set(&table, row, "case", printable(&memory, pair->label));
        table_set(&table, row, "A", side_text(&memory, pair->first));
        table_set(&table, row, "B", side_text(&memory, pair->second));
        table_set(&table, row, "B/A (interval)",
                  pair->both_measured ? ratio_text(&memory, pair->ratio) : "");
        table_set(&table, row, "p", number_text(&memory, pair->p_value, 2));
        table_set(&table, row, "", verdict_text(pair));
    }
    print_terminal_table(stdout, &table);
    arena_clear(&memory);
    if (timed > 0) {
        printf("\nGeometric mean of B/A: %.3g, over the points that both sides finished (%zu)\n",
               comparison->geometric_mean, timed);
    }
    if (comparison->unmatched > 0) {
        printf("Points on one side only: %zu\n", comparison->unmatched);
    }
}

static json_t *side_json(const data_point *point) {
    arena memory = {0};
    json_t *side = json_pack("{s:s, s:o, s:I, s:s*}", "status", row_status_names[point->status],
                             "seconds", json_estimate(point->seconds.value), "repetitions",
                             (json_int_t)point->repetitions.count, "shortage",
                             lacked_threads(point) ? shortage_text(&memory, point) : NULL);
    arena_clear(&memory);
    return side;
}

static json_t *pair_json(const point_pair *pair) {
    json_t *parameters = json_object();
    FOR_EACH(parameter, pair->first->parameters) {
        json_object_set_new(parameters, parameter->key, json_string(parameter->text));
    }
    json_t *entry =
        json_pack("{s:s, s:s, s:o, s:o, s:o, s:b}", "experiment", pair->experiment, "case",
                  pair->label, "parameters", parameters, "a", side_json(pair->first), "b",
                  side_json(pair->second), "regression", pair->is_regression);
    if (pair->both_measured) {
        json_object_update_new(entry, json_pack("{s:o, s:o, s:o, s:f, s:f}", "ratio",
                                                json_estimate(pair->ratio.value), "low",
                                                json_estimate(pair->ratio.low), "high",
                                                json_estimate(pair->ratio.high), "confidence",
                                                pair->ratio.confidence, "p_value", pair->p_value));
    }
    json_object_set_new(entry, "answers_differ", json_boolean(pair->answers_differ));
    return entry;
}

void print_comparison_json(const run_comparison *comparison) {
    json_t *points = json_array();
    json_t *warnings = json_array();
    FOR_EACH(pair, comparison->pairs) {
        json_array_append_new(points, pair_json(pair));
    }
    FOR_EACH_TEXT(warning, comparison->warnings) {
        json_array_append_new(warnings, json_string(warning));
    }
    json_t *whole = json_pack("{s:o, s:o, s:o, s:o, s:o, s:o}", "points", points, "regressions",
                              json_whole(comparison->regressions), "disagreements",
                              json_whole(comparison->disagreements), "warnings", warnings,
                              "unmatched", json_whole(comparison->unmatched), "geometric_mean",
                              json_estimate(comparison->geometric_mean));
    print_json_line(whole);
    json_decref(whole);
}
