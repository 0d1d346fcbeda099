/* Multiplies a section's axes out into points. */
#include "harness/config/section.h"

#include <math.h>
#include <string.h>

/* Points that differ only in these are rivals, and are timed turn by turn. */
static const char *const RIVAL_KEYS[] = {"variant", "method", "threads", "vector", NULL};
static const char *const USUAL_SIZES[] = {"n",          "order",     "max-size", "samples",
                                          "graph.side", "graph.dim", "graph.q",  "graph.count",
                                          "graph.size", NULL};

static size_t axis_length(const section *state, const char *key) {
    return json_array_size(json_object_get(state->axes, key));
}

static json_t *zip_holding(const json_t *zips, const char *key) {
    FOR_EACH_ITEM(zip, zips) {
        if (has_text(zip, key)) {
            return zip;
        }
    }
    return NULL;
}

static size_t zip_length(const section *state, const json_t *zip) {
    size_t longest = 1;
    FOR_EACH_ITEM(key, zip) {
        const size_t length = axis_length(state, text_of(key));
        longest = length > longest ? length : longest;
    }
    return longest;
}

static void check_zips(section *state) {
    section_visit(state, "zip");
    FOR_EACH_ITEM(zip, state->zips) {
        FOR_EACH_ITEM(item, zip) {
            const char *key = text_of(item);
            const size_t length = axis_length(state, key);
            if (length == 0 || zip_holding(state->zips, key) != zip) {
                bis_fail(state->context, BIS_INVALID, "zip: '%.60s' is %s", key,
                         length == 0 ? "not an axis of this section" : "in two groups");
            } else if (json_array_size(zip) == 1) {
                bis_fail(state->context, BIS_INVALID,
                         "zip: '%s' is alone; spaces part the axes of one group", key);
            } else if (length != 1 && length != zip_length(state, zip)) {
                bis_fail(state->context, BIS_INVALID, "zip: '%s' has %zu values, not %zu", key,
                         length, zip_length(state, zip));
            }
        }
    }
}

/* The groups of axes that move together, in the order of the keys. */
static json_t *dimensions_of(section *state) {
    json_t *dimensions = json_array();
    FOR_EACH_KEY(key, state->axes) {
        json_t *zip = zip_holding(state->zips, key);
        if (zip == NULL && after_prefix(key, "expect.") != NULL && axis_length(state, key) > 1) {
            section_visit(state, key);
            bis_fail(state->context, BIS_INVALID,
                     "zip a list of expected values with an axis; an array's items take spaces");
        }
        if (zip_holding(dimensions, key) == NULL) {
            json_array_append_new(dimensions,
                                  zip != NULL ? json_incref(zip) : json_pack("[s]", key));
        }
    }
    return dimensions;
}

static json_t *combination(const section *state, const json_t *dimensions, size_t number,
                           size_t total) {
    json_t *chosen = json_object();
    FOR_EACH_ITEM(zip, dimensions) {
        total /= zip_length(state, zip);
        const size_t place = number / total;
        number %= total;
        FOR_EACH_ITEM(key, zip) {
            const json_t *values = json_object_get(state->axes, text_of(key));
            json_t *value = json_array_get(values, json_array_size(values) > 1 ? place : 0);
            if (value != NULL && strcmp(text_of(value), "-") != 0) {
                json_object_set(chosen, text_of(key), value);
            }
        }
    }
    return chosen;
}

/* A larger d makes some kernels faster, so it counts as a size only where it sets n. */
static bool is_size(const section *state, const json_t *parameters, const char *key) {
    if (state->sizes != NULL) {
        return has_text(state->sizes, key);
    }
    return is_among(key, USUAL_SIZES) || (strcmp(key, "d") == 0 && !has_key(parameters, "n") &&
                                          !has_key(parameters, "graph.size"));
}

/* True for a number that is zipped with a size, and so cannot be held fixed while that grows. */
static bool moves_with_size(const section *state, const json_t *parameters, const char *key) {
    FOR_EACH_ITEM(partner, zip_holding(state->zips, key)) {
        if (is_size(state, parameters, text_of(partner)) && !is_among(key, RIVAL_KEYS)) {
            return true;
        }
    }
    return false;
}

static void place_on_ladder(const section *state, json_t *point, const json_t *chosen) {
    const json_t *parameters = json_object_get(point, "parameters");
    json_t *plan = json_object_get(point, "plan");
    json_t *sizes = member_at(plan, "sizes", json_object);
    json_t *fixed = json_pack("{s:b}", "", flag_at(point, "untimed"));
    const bool by_list = has_text(state->sizes, "graph");
    if (by_list) {
        const size_t place =
            place_of_text(json_object_get(state->axes, "graph"), text_at(chosen, "graph"));
        json_object_set_new(sizes, "graph", json_integer((json_int_t)place));
    }
    FOR_EACH_KEY(key, parameters) {
        const bool from_list = strcmp(key, "graph") == 0 || !has_key(chosen, key);
        const double value = number_at(parameters, key);
        if (isfinite(value) && !(by_list && from_list) &&
            (is_size(state, parameters, key) || moves_with_size(state, parameters, key))) {
            json_object_set_new(sizes, key, json_real(value));
        } else if (!(by_list && from_list)) {
            json_object_set(fixed, key, json_object_get(parameters, key));
        }
    }
    json_object_set_new(plan, "ladder", json_string(fingerprint_of_new(fixed).text));
}

static json_t *point_from(section *state, const json_t *chosen, bool untimed) {
    json_t *point = json_pack("{s:s, s:{}, s:I, s:o*, s:{}}", "point", "", "parameters", "repeats",
                              (json_int_t)(untimed ? 1 : state->repeats), "untimed",
                              untimed ? json_true() : NULL, "plan");
    json_t *parameters = json_object_get(point, "parameters");
    json_t *plan = json_object_get(point, "plan");
    section_place_graph(state, point, chosen);
    FOR_EACH_KEY(key, chosen) {
        json_t *value = json_object_get(chosen, key);
        if (after_prefix(key, "expect.") != NULL) {
            json_object_set(member_at(point, "expect", json_object), after_prefix(key, "expect."),
                            value);
        } else if (!is_family_key(key) && strcmp(key, "graph") != 0) {
            json_object_set(parameters, key, value);
        }
    }
    json_t *external = json_object_get(state->externals, text_at(parameters, "variant"));
    if (external != NULL) {
        json_object_set(plan, "external", external);
        json_object_set_new(plan, "folder", json_string_nocheck(state->origin->folder));
    }
    json_t *identity = json_pack("[s, s, o, s, s, b]", text_at(state->experiment, "name"),
                                 state->chosen->name, canonical_parameters(parameters, WORDS("")),
                                 text_at(plan, "digest"), text_of(external), untimed);
    json_string_set(json_object_get(point, "point"), fingerprint_of_new(identity).text);
    json_object_set_new(
        plan, "group",
        json_string(fingerprint_of_new(canonical_parameters(parameters, RIVAL_KEYS)).text));
    place_on_ladder(state, point, chosen);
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
    return state->chosen->consistent == NULL || !has_key(state->checks, "method") ||
           !tunes_method || strcmp(key, "lambda") == 0;
}

static json_t *check_point_for(section *state, const json_t *chosen, const json_t *timed) {
    json_t *changed = json_object();
    FOR_EACH_KEY(key, chosen) {
        if (matters_to_check(state, key)) {
            json_object_set(changed, key, json_object_get(chosen, key));
        }
    }
    if (has_key(changed, "threads")) {
        json_object_set(changed, "threads",
                        json_array_get(json_object_get(state->axes, "threads"), 0));
    }
    json_object_update(changed, state->checks);
    for (void *at = json_object_iter(changed); at != NULL;) {
        const char *key = json_object_iter_key(at);
        at = json_object_iter_next(changed, at);
        if (text_is(changed, key, "-")) {
            json_object_del(changed, key);
        }
    }
    json_t *point = point_from(state, changed, true);
    json_object_set(json_object_get(point, "plan"), "group",
                    json_object_get(json_object_get(timed, "plan"), "group"));
    json_decref(changed);
    return point;
}

static void add_point(section *state, json_t *seen, json_t *point) {
    if (!has_key(seen, text_at(point, "point"))) {
        json_object_set(seen, text_at(point, "point"), point);
        json_array_append(member_at(state->experiment, "points", json_array), point);
    }
    json_decref(point);
}

void section_expand(section *state) {
    const size_t section_line = (size_t)whole_at(json_object_get(state->keys, "graph"), "line");
    check_zips(state);
    json_t *dimensions = dimensions_of(state);
    size_t total = 1;
    FOR_EACH_ITEM(zip, dimensions) {
        total *= total <= MAX_POINTS ? zip_length(state, zip) : 1;
    }
    if (total > MAX_POINTS && bis_status_of(state->context) == BIS_OK) {
        state->line = section_line;
        bis_fail(state->context, BIS_INVALID, "a section has at most %d points", MAX_POINTS);
    }
    json_t *seen = json_object();
    for (size_t number = 0; number < total && bis_status_of(state->context) == BIS_OK; number++) {
        json_t *chosen = combination(state, dimensions, number, total);
        json_t *point = point_from(state, chosen, false);
        if (json_object_size(state->checks) > 0) {
            add_point(state, seen, check_point_for(state, chosen, point));
        }
        add_point(state, seen, point);
        json_decref(chosen);
    }
    json_decref(seen);
    json_decref(dimensions);
}
