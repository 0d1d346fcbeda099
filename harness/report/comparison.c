#include "harness/report/comparison.h"

#include "harness/report/labels.h"
#include "harness/stats/ranks.h"

#include <math.h>

typedef struct {
    const dataset *set;
    const data_point *point;
    const char *axis; /* on which it has its side's variant */
} candidate;

/* The points of one side, by what a partner must share. */
typedef struct {
    text_index keys;
    LIST_OF(candidate) candidates;
} side_index;

/* The axis on which the point has the side's variant; "" if the side names none, else NULL. */
static const char *chosen_axis(const comparison_side *side, const data_point *point) {
    static const char *const AXES[] = {"variant", "method", "vector", NULL};
    for (const char *const *key = AXES; side->variant != NULL && *key != NULL; key++) {
        if (same_text(parameter_text(point, *key), side->variant)) {
            return *key;
        }
    }
    return side->variant == NULL ? "" : NULL;
}

static side_index index_side(arena *memory, const comparison_side *side) {
    side_index index = {0};
    for (size_t i = 0; i < side->results->count; i++) {
        const dataset *set = &side->results->sets[i];
        FOR_EACH_POINT(point, set) {
            const candidate found = {set, point, chosen_axis(side, point)};
            if (found.axis == NULL || point->status == ROW_MISSING) {
                continue;
            }
            const fingerprint shared =
                parameters_fingerprint(point->outcome->point->parameters,
                                       WORDS(found.axis, "time-limit", "memory-limit", "min-time"));
            const size_t place = index_once(
                memory, &index.keys,
                formatted(memory, "%s\n%s\n%s", set->name, set->command_name, shared.text));
            if (place < index.candidates.count) {
                index.candidates.items[place] = found;
            } else {
                APPEND(memory, index.candidates, found);
            }
        }
    }
    return index;
}

static point_pair pair_of(arena *memory, const candidate *ours, const data_point *second,
                          double allowed) {
    const data_point *first = ours->point;
    point_pair pair = {
        .experiment = ours->set->name,
        .label = point_label(memory, first, list_without_one(memory, ours->set->axes, ours->axis)),
        .first = first,
        .second = second,
        .both_measured = is_measured(first) && is_measured(second),
        .ratio = {NAN, NAN, NAN, NAN},
        .p_value = NAN,
        .is_regression =
            is_measured(first) && isfinite(allowed) && second->status != ROW_UNSUPPORTED};
    if (pair.both_measured) {
        const size_t m = first->repetitions.count;
        const size_t n = second->repetitions.count;
        pair.ratio = ratio_estimate(second->samples, n, first->samples, m);
        pair.p_value = mann_whitney(second->samples, n, first->samples, m).p_value;
        pair.is_regression = pair.ratio.value > allowed && pair.ratio.low > 1;
        pair.answers_differ = points_disagree(first, second);
    }
    return pair;
}

static void warn_about(arena *memory, text_list *warnings, const point_pair *pair) {
    if (pair->both_measured && pair->ratio.confidence < WANTED_CONFIDENCE) {
        list_once(memory, warnings,
                  "some points have too few repetitions for a 95% interval or for p < 0.05; their "
                  "interval is the whole range of the ratios");
    }
    if (pair->both_measured && !same_text(pair->first->graph.digest, pair->second->graph.digest)) {
        list_once(memory, warnings,
                  "some graphs have the same name on both sides and different edges");
    }
    const data_point *const sides[] = {pair->first, pair->second};
    for (size_t i = 0; i < 2; i++) {
        if (lacked_threads(sides[i])) {
            list_once(memory, warnings,
                      formatted(memory,
                                "some points of %c (" SHORTAGE_SIGN
                                ") were not measured as asked: %s",
                                "AB"[i], shortage_text(memory, sides[i])));
        }
    }
}

run_comparison compare_runs(arena *memory, const comparison_side *first,
                            const comparison_side *second, double allowed) {
    run_comparison result = {
        .warnings = origin_differences(memory, &first->results->run, &second->results->run)};
    const side_index ours = index_side(memory, first);
    const side_index theirs = index_side(memory, second);
    LIST_OF(double) ratios = {0};
    for (size_t i = 0; i < ours.candidates.count; i++) {
        const size_t partner = index_find(&theirs.keys, ours.keys.texts.items[i]);
        if (partner >= theirs.candidates.count) {
            continue;
        }
        const point_pair pair = pair_of(memory, &ours.candidates.items[i],
                                        theirs.candidates.items[partner].point, allowed);
        warn_about(memory, &result.warnings, &pair);
        result.disagreements += pair.answers_differ;
        result.regressions += pair.is_regression;
        APPEND(memory, result.pairs, pair);
        if (isfinite(pair.ratio.value) && pair.ratio.value > 0) {
            APPEND(memory, ratios, pair.ratio.value);
        }
    }
    result.unmatched = ours.candidates.count + theirs.candidates.count - 2 * result.pairs.count;
    result.geometric_mean = geometric_mean(ratios.items, ratios.count);
    return result;
}
