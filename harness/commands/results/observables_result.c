#include "harness/commands/results/observables_result.h"

#include "harness/cli/result.h"

#include <math.h>

/* An exact count leaves out eps, and only a probable one has delta. */
static void describe_terms(json_t *result, bis_standing standing, bool has_probable,
                           const bis_count_request *request) {
    if (standing.guarantee != BIS_EXACT && json_object_get(result, "eps") == NULL) {
        json_object_set_new(result, "eps", json_estimate(request->plan.eps));
    }
    if (has_probable) {
        json_object_set_new(result, "delta", json_estimate(request->plan.delta));
    }
}

static void describe_occupancy(json_t *result, const bis_observables *seen,
                               const bis_count_request *request) {
    const bis_chance *occupancy = &seen->occupancy;
    const bis_standing standing = seen->occupancy_standing;
    const bool has_probable = !isnan(occupancy->probable.lower);
    describe_terms(result, standing, has_probable, request);
    json_object_set_new(result, "occupancy", json_estimate(occupancy->value));
    json_object_set_new(result, "occupancy_guarantee",
                        json_string(bis_guarantee_names[standing.guarantee]));
    json_object_set_new(result, "occupancy_method", json_string(standing.method));
    if (standing.guarantee == BIS_EXACT) {
        json_object_set_new(result, "occupancy_value", json_rational_string(seen->exact_occupancy));
    }
    json_object_set_new(result, "occupancy_lower", json_estimate(occupancy->bounds.lower));
    json_object_set_new(result, "occupancy_upper", json_estimate(occupancy->bounds.upper));
    if (has_probable) {
        json_object_set_new(result, "occupancy_probable_lower",
                            json_estimate(occupancy->probable.lower));
        json_object_set_new(result, "occupancy_probable_upper",
                            json_estimate(occupancy->probable.upper));
    }
}

static json_t *new_rows(json_t *result, const char *key) {
    json_t *rows = json_array();
    json_object_set_new(result, key, rows);
    return rows;
}

static void append_interval(json_t *rows, const bis_graph *graph, uint32_t v, bis_interval ends) {
    json_array_append_new(rows, json_pack("[o,f,f]", json_label(graph, v), ends.lower, ends.upper));
}

static void describe_marginals(json_t *result, const bis_observables *seen,
                               const bis_count_request *request, const bis_graph *graph) {
    const bis_standing standing = seen->marginals_standing;
    bool has_probable = false;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        has_probable |= !isnan(seen->marginals[v].probable.lower);
    }
    describe_terms(result, standing, has_probable, request);
    json_object_set_new(result, "marginals_guarantee",
                        json_string(bis_guarantee_names[standing.guarantee]));
    json_object_set_new(result, "marginals_method", json_string(standing.method));
    json_t *values = new_rows(result, "marginals");
    json_t *exact = standing.guarantee == BIS_EXACT ? new_rows(result, "marginals_value") : NULL;
    json_t *bounds = new_rows(result, "marginals_bounds");
    json_t *probable = has_probable ? new_rows(result, "marginals_probable") : NULL;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const bis_chance *chance = &seen->marginals[v];
        json_array_append_new(values, json_pack("[o,f]", json_label(graph, v), chance->value));
        append_interval(bounds, graph, v, chance->bounds);
        if (exact != NULL) {
            json_array_append_new(exact,
                                  json_pack("[o,o]", json_label(graph, v),
                                            json_rational_string(seen->exact_marginals + v)));
        }
        if (probable != NULL) {
            append_interval(probable, graph, v,
                            isnan(chance->probable.lower) ? chance->bounds : chance->probable);
        }
    }
}

void describe_observables(json_t *result, const bis_observables *seen, uint32_t wanted,
                          const bis_count_request *request, const bis_graph *graph) {
    if ((wanted & BIS_OBSERVE_OCCUPANCY) != 0) {
        describe_occupancy(result, seen, request);
    }
    if ((wanted & BIS_OBSERVE_MARGINALS) != 0) {
        describe_marginals(result, seen, request, graph);
    }
}

static bool is_above(const json_t *lower, const json_t *upper) {
    return json_is_number(lower) && json_is_number(upper) &&
           json_number_value(lower) > json_number_value(upper);
}

static bool starts_above(const json_t *first, const json_t *second) {
    bool above = is_above(json_object_get(first, "occupancy_lower"),
                          json_object_get(second, "occupancy_upper"));
    const json_t *rows = json_object_get(first, "marginals_bounds");
    const json_t *others = json_object_get(second, "marginals_bounds");
    for (size_t v = 0; v < json_array_size(rows); v++) {
        above |= is_above(json_array_get(json_array_get(rows, v), 1),
                          json_array_get(json_array_get(others, v), 2));
    }
    return above;
}

bool observables_are_consistent(const json_t *first, const json_t *second) {
    return !starts_above(first, second) && !starts_above(second, first);
}
