#include "harness/report/comparison.h"

#include "harness/cli/result.h"
#include "harness/config/sweep.h"
#include "harness/report/labels.h"
#include "harness/report/tables/table.h"
#include "harness/stats/ranks.h"
#include "harness/store/record.h"

#include <math.h>

/* The axis on which the point has the side's variant; "" if the side names none, else NULL. */
static const char *chosen_axis(const comparison_side *side, const data_point *point) {
    static const char *const AXES[] = {"variant", "method", "vector", NULL};
    for (const char *const *key = AXES; side->variant != NULL && *key != NULL; key++) {
        if (text_is(point->parameters, *key, side->variant)) {
            return *key;
        }
    }
    return side->variant == NULL ? "" : NULL;
}

/* {what a partner must share: [set, point]} */
static json_t *index_side(const comparison_side *side) {
    json_t *index = json_object();
    for (size_t i = 0; i < side->results->count; i++) {
        const dataset *set = &side->results->sets[i];
        FOR_EACH_POINT(point, set) {
            const char *axis = chosen_axis(side, point);
            if (axis != NULL && !text_is(point->outcome, "status", "missing")) {
                json_t *shared = canonical_parameters(
                    point->parameters, WORDS(axis, "time-limit", "memory-limit", "min-time"));
                json_object_set_new(
                    index,
                    fingerprint_of_new(json_pack("[s, s, o]", set->name,
                                                 text_at(set->experiment, "command"), shared))
                        .text,
                    json_pack("[I, I]", (json_int_t)i, (json_int_t)(point - set->points)));
            }
        }
    }
    return index;
}

static const dataset *set_at(const comparison_side *side, const json_t *place) {
    return &side->results->sets[json_integer_value(json_array_get(place, 0))];
}

static const data_point *point_at(const comparison_side *side, const json_t *place) {
    return &set_at(side, place)->points[json_integer_value(json_array_get(place, 1))];
}

static json_t *side_of(const data_point *point) {
    return json_pack("{s:s, s:o, s:I}", "status", text_at(point->outcome, "status"), "seconds",
                     json_estimate(point->seconds.value), "repetitions",
                     (json_int_t)json_array_size(point->rows));
}

static void count_up(json_t *comparison, const char *key, bool happened) {
    json_object_set_new(comparison, key, json_integer(whole_at(comparison, key) + happened));
}

static void add_statistics(json_t *entry, json_t *comparison, const data_point *first,
                           const data_point *second, double allowed) {
    const size_t m = json_array_size(first->rows);
    const size_t n = json_array_size(second->rows);
    const interval_estimate ratio = ratio_estimate(second->samples, n, first->samples, m);
    json_object_update_new(
        entry, json_pack("{s:o, s:o, s:o, s:f, s:f, s:b}", "ratio", json_estimate(ratio.value),
                         "low", json_estimate(ratio.low), "high", json_estimate(ratio.high),
                         "confidence", ratio.confidence, "p_value",
                         mann_whitney(second->samples, n, first->samples, m).p_value, "regression",
                         ratio.value > allowed && ratio.low > 1));
    if (ratio.confidence < WANTED_CONFIDENCE) {
        add_text(json_object_get(comparison, "warnings"),
                 "some points have too few repetitions for a 95% interval or for p < 0.05; their "
                 "interval is the whole range of the ratios");
    }
}

static void add_pair(json_t *comparison, const dataset *set, const char *axis,
                     const data_point *first, const data_point *second, double allowed) {
    json_t *compared = json_pack("[s]", axis);
    json_t *axes = axes_without(set->axes, compared);
    json_t *entry = json_pack("{s:s, s:o, s:O, s:o, s:o, s:b}", "experiment", set->name, "case",
                              point_label(first, axes), "parameters", first->parameters, "a",
                              side_of(first), "b", side_of(second), "regression",
                              is_measured(first) && isfinite(allowed) &&
                                  !text_is(second->outcome, "status", "unsupported"));
    json_decref(axes);
    json_decref(compared);
    bool differ = false;
    if (is_measured(first) && is_measured(second)) {
        add_statistics(entry, comparison, first, second, allowed);
        differ = rows_disagree(json_array_get(first->rows, 0), json_array_get(second->rows, 0),
                               first->outcome);
        if (!text_is(first->facts, "graph_digest", text_at(second->facts, "graph_digest"))) {
            add_text(json_object_get(comparison, "warnings"),
                     "some graphs have the same name on both sides and different edges");
        }
    }
    json_object_set_new(entry, "answers_differ", json_boolean(differ));
    count_up(comparison, "disagreements", differ);
    count_up(comparison, "regressions", flag_at(entry, "regression"));
    json_array_append_new(json_object_get(comparison, "points"), entry);
}

static void warn_if_unlike(json_t *comparison, const char *key, const saved_run *first,
                           const saved_run *second) {
    json_t *rows = json_copy(first->rows);
    json_array_extend(rows, second->rows);
    json_t *ids = provenance_ids(rows, key);
    json_t *records = json_copy(key[0] == 'm' ? first->machines : first->builds);
    json_object_update(records, key[0] == 'm' ? second->machines : second->builds);
    if (json_array_size(ids) > 1) {
        json_t *warning = json_sprintf("the %ss differ", key);
        const json_t *one = json_object_get(records, text_of(json_array_get(ids, 0)));
        const json_t *other = json_object_get(records, text_of(json_array_get(ids, 1)));
        FOR_EACH_KEY(field, other != NULL ? one : NULL) {
            json_t *ours = value_text(json_object_get(one, field), "");
            json_t *theirs = value_text(json_object_get(other, field), "");
            if (!json_equal(ours, theirs)) {
                extend_text(warning, "; ", "%s: %s against %s", field, text_of(ours),
                            text_of(theirs));
            }
            json_decref(ours);
            json_decref(theirs);
        }
        add_text(json_object_get(comparison, "warnings"), text_of(warning));
        json_decref(warning);
    }
    json_decref(records);
    json_decref(ids);
    json_decref(rows);
}

static json_t *mean_ratio(const json_t *points) {
    double *ratios = flint_malloc((json_array_size(points) + 1) * sizeof *ratios);
    size_t count = 0;
    FOR_EACH_ITEM(entry, points) {
        ratios[count] = number_at(entry, "ratio");
        count += ratios[count] > 0;
    }
    json_t *mean = json_estimate(geometric_mean(ratios, count));
    flint_free(ratios);
    return mean;
}

json_t *compare_sides(const comparison_side *first, const comparison_side *second, double allowed) {
    json_t *comparison = json_pack("{s:[], s:i, s:i, s:[]}", "points", "regressions", 0,
                                   "disagreements", 0, "warnings");
    warn_if_unlike(comparison, "machine", &first->results->run, &second->results->run);
    warn_if_unlike(comparison, "build", &first->results->run, &second->results->run);
    json_t *ours = index_side(first);
    json_t *theirs = index_side(second);
    FOR_EACH_KEY(key, ours) {
        const json_t *place = json_object_get(ours, key);
        if (has_key(theirs, key)) {
            add_pair(comparison, set_at(first, place), chosen_axis(first, point_at(first, place)),
                     point_at(first, place), point_at(second, json_object_get(theirs, key)),
                     allowed);
        }
    }
    const json_t *points = json_object_get(comparison, "points");
    json_object_set_new(comparison, "unmatched",
                        json_whole(json_object_size(ours) + json_object_size(theirs) -
                                   2 * json_array_size(points)));
    json_object_set_new(comparison, "geometric_mean", mean_ratio(points));
    json_decref(ours);
    json_decref(theirs);
    return comparison;
}

static json_t *side_text(const json_t *side) {
    return text_is(side, "status", "ok") ? quantity_text(number_at(side, "seconds"), "seconds", 3)
                                         : json_string(text_at(side, "status"));
}

void print_comparison(const json_t *comparison) {
    json_t *table = table_new("comparison");
    size_t timed = 0;
    FOR_EACH_ITEM(entry, json_object_get(comparison, "points")) {
        json_t *row = table_add_row(table);
        const interval_estimate ratio = {number_at(entry, "ratio"), number_at(entry, "low"),
                                         number_at(entry, "high"), number_at(entry, "confidence")};
        timed += has_key(entry, "ratio");
        table_set(table, row, "experiment", json_printable(text_at(entry, "experiment")));
        table_set(table, row, "case", json_printable(text_at(entry, "case")));
        table_set(table, row, "A", side_text(json_object_get(entry, "a")));
        table_set(table, row, "B", side_text(json_object_get(entry, "b")));
        table_set(table, row, "B/A (interval)",
                  has_key(entry, "ratio") ? ratio_text(ratio) : json_string(""));
        table_set(table, row, "p", number_text(number_at(entry, "p_value"), 2));
        const bool is_significant = number_at(entry, "p_value") < 1 - WANTED_CONFIDENCE;
        table_set(table, row, "",
                  json_string(flag_at(entry, "answers_differ") ? "ANSWERS DIFFER"
                              : flag_at(entry, "regression")   ? "REGRESSION"
                              : !is_significant                ? ""
                              : ratio.value > 1                ? "B slower"
                                                               : "B faster"));
    }
    print_plain_table(stdout, table);
    json_decref(table);
    if (timed > 0) {
        printf("\nGeometric mean of B/A: %.3g, over the points that both sides finished (%zu)\n",
               number_at(comparison, "geometric_mean"), timed);
    }
    if (whole_at(comparison, "unmatched") > 0) {
        printf("Points on one side only: %lld\n", whole_at(comparison, "unmatched"));
    }
}
