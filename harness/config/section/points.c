#include "harness/config/section/points.h"

#include "harness/config/section/graphs.h"
#include "harness/support/text_map.h"

#include <math.h>

/* Points that differ only in these are rivals, and are timed turn by turn. */
static const char *const RIVAL_KEYS[] = {"variant", "method", "threads", "vector", NULL};
static const char *const USUAL_SIZES[] = {"n",          "order",     "max-size", "samples",
                                          "graph.side", "graph.dim", "graph.q",  "graph.count",
                                          "graph.size", NULL};

/* NULL if none does. */
static const text_list *group_holding(axis_groups groups, const char *key) {
    FOR_EACH(group, groups) {
        if (is_listed(*group, key)) {
            return group;
        }
    }
    return NULL;
}

static size_t group_length(const section *state, text_list group) {
    size_t longest = 1;
    FOR_EACH(key, group) {
        const size_t length = section_axis(state, *key).count;
        longest = length > longest ? length : longest;
    }
    return longest;
}

static void check_zips(section *state) {
    section_visit(state, "zip");
    FOR_EACH(zip, state->zips) {
        FOR_EACH(key, *zip) {
            const size_t length = section_axis(state, *key).count;
            if (length == 0 || group_holding(state->zips, *key) != zip) {
                bis_fail(state->context, BIS_INVALID, "zip: '%.60s' is %s", *key,
                         length == 0 ? "not an axis of this section" : "in two groups");
            } else if (zip->count == 1) {
                bis_fail(state->context, BIS_INVALID,
                         "zip: '%s' is alone; spaces part the axes of one group", *key);
            } else if (length != 1 && length != group_length(state, *zip)) {
                bis_fail(state->context, BIS_INVALID, "zip: '%s' has %zu values, not %zu", *key,
                         length, group_length(state, *zip));
            }
        }
    }
}

/* The groups of axes that move together, in the order of the keys. */
static axis_groups dimensions_of(section *state) {
    axis_groups dimensions = {0};
    FOR_EACH(axis, state->axes) {
        const text_list *zip = group_holding(state->zips, axis->key);
        if (zip == NULL && after_prefix(axis->key, "expect.") != NULL && axis->values.count > 1) {
            section_visit(state, axis->key);
            bis_fail(state->context, BIS_INVALID,
                     "zip a list of expected values with an axis; an array's items take spaces");
        }
        if (group_holding(dimensions, axis->key) == NULL) {
            APPEND(state->memory, dimensions, zip != NULL ? *zip : (text_list){&axis->key, 1});
        }
    }
    return dimensions;
}

static text_pairs combination(const section *state, axis_groups dimensions, size_t number,
                              size_t total) {
    text_pairs chosen = {0};
    FOR_EACH(group, dimensions) {
        total /= group_length(state, *group);
        const size_t place = number / total;
        number %= total;
        FOR_EACH(key, *group) {
            const text_list values = section_axis(state, *key);
            const char *value = values.count > 0 ? values.items[values.count > 1 ? place : 0] : "-";
            if (!same_text(value, "-")) {
                pairs_set(state->memory, &chosen, *key, value);
            }
        }
    }
    return chosen;
}

/* A larger d makes some kernels faster, so it counts as a size only where it sets n. */
static bool is_size(const section *state, text_pairs parameters, const char *key) {
    if (state->sizes.count > 0) {
        return is_listed(state->sizes, key);
    }
    return is_among(key, USUAL_SIZES) ||
           (same_text(key, "d") && pairs_get(parameters, "n") == NULL &&
            pairs_get(parameters, "graph.size") == NULL);
}

/* True for a number that is zipped with a size, and so cannot be held fixed while that grows. */
static bool moves_with_size(const section *state, text_pairs parameters, const char *key) {
    const text_list *zip = group_holding(state->zips, key);
    if (zip == NULL || is_among(key, RIVAL_KEYS)) {
        return false;
    }
    FOR_EACH(partner, *zip) {
        if (is_size(state, parameters, *partner)) {
            return true;
        }
    }
    return false;
}

static void place_on_ladder(const section *state, sweep_point *point, text_pairs chosen) {
    const text_pairs parameters = point->parameters;
    arena scratch = {0};
    text_pairs fixed = {0};
    pairs_set(&scratch, &fixed, "untimed", point->untimed ? "true" : "false");
    const bool by_list = is_listed(state->sizes, "graph");
    if (by_list) {
        const size_t place = place_in(section_axis(state, "graph"), pairs_get(chosen, "graph"));
        APPEND(state->memory, point->plan.sizes, (point_size){"graph", (double)place});
    }
    FOR_EACH(pair, parameters) {
        if (by_list && (same_text(pair->key, "graph") || pairs_get(chosen, pair->key) == NULL)) {
            continue;
        }
        const double value = number_in_text(pair->value);
        if (isfinite(value) && (is_size(state, parameters, pair->key) ||
                                moves_with_size(state, parameters, pair->key))) {
            APPEND(state->memory, point->plan.sizes, (point_size){pair->key, value});
        } else {
            APPEND(&scratch, fixed, *pair);
        }
    }
    point->plan.ladder = parameters_fingerprint(fixed, WORDS(""));
    arena_clear(&scratch);
}

static sweep_point point_from(section *state, text_pairs chosen, bool untimed) {
    sweep_point point = {.repeats = untimed ? 1 : state->repeats, .untimed = untimed};
    section_place_graph(state, &point, chosen);
    FOR_EACH(pair, chosen) {
        const char *expected = after_prefix(pair->key, "expect.");
        if (expected != NULL) {
            pairs_set(state->memory, &point.expect, expected, pair->value);
        } else if (!is_family_key(pair->key) && !same_text(pair->key, "graph")) {
            pairs_set(state->memory, &point.parameters, pair->key, pair->value);
        }
    }
    point.plan.external = pairs_get(state->externals, pairs_get(point.parameters, "variant"));
    point.plan.sweep_folder = state->folder;
    point.plan.rivals = parameters_fingerprint(point.parameters, RIVAL_KEYS);
    point.id = formatted(state->memory, "%s", point_id_in(&state->experiment, &point).text);
    place_on_ladder(state, &point, chosen);
    return point;
}

/* Where any two results for a graph and lambda can be compared, one check serves them all. */
static bool matters_to_check(const section *state, const char *key) {
    if (is_among(key, WORDS("variant", "vector", "min-time")) ||
        after_prefix(key, "expect.") != NULL) {
        return false;
    }
    const bool is_own = option_find(state->chosen->own_options, key) != option_find(NULL, key);
    const bool tunes_method = is_own || is_among(key, WORDS("order", "max-size", "rule", "side",
                                                            "eps", "delta", "alpha", "seed"));
    return state->chosen->consistent == NULL || pairs_get(state->checks, "method") == NULL ||
           !tunes_method || same_text(key, "lambda");
}

static sweep_point check_point_for(section *state, text_pairs chosen, const sweep_point *timed) {
    text_pairs changed = {0};
    FOR_EACH(pair, chosen) {
        if (same_text(pair->key, "threads")) {
            pairs_set(state->memory, &changed, "threads", section_axis(state, "threads").items[0]);
        } else if (matters_to_check(state, pair->key)) {
            pairs_set(state->memory, &changed, pair->key, pair->value);
        }
    }
    FOR_EACH(pair, state->checks) {
        pairs_set(state->memory, &changed, pair->key, pair->value);
    }
    text_pairs given = {0};
    FOR_EACH(pair, changed) {
        if (!same_text(pair->value, "-")) {
            APPEND(state->memory, given, *pair);
        }
    }
    sweep_point point = point_from(state, given, true);
    point.plan.rivals = timed->plan.rivals;
    return point;
}

static void add_point(section *state, text_map *seen, sweep_point point) {
    if (text_map_get(seen, point.id) == NULL) {
        text_map_set(seen, point.id, state); /* any mark will do */
        APPEND(state->memory, state->experiment.points, point);
    }
}

void section_expand(section *state) {
    check_zips(state);
    const axis_groups dimensions = dimensions_of(state);
    size_t total = 1;
    FOR_EACH(group, dimensions) {
        total *= total <= MAX_POINTS ? group_length(state, *group) : 1;
    }
    if (total > MAX_POINTS) {
        section_visit(state, "graph");
        bis_fail(state->context, BIS_INVALID, "a section has at most %d points", MAX_POINTS);
    }
    text_map seen = {0};
    for (size_t number = 0; number < total && bis_status_of(state->context) == BIS_OK; number++) {
        const text_pairs chosen = combination(state, dimensions, number, total);
        const sweep_point point = point_from(state, chosen, false);
        if (state->checks.count > 0) {
            add_point(state, &seen, check_point_for(state, chosen, &point));
        }
        add_point(state, &seen, point);
    }
    text_map_clear(&seen);
}
