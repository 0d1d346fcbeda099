/* Two steps of Weitz's recursion bound a vertex's odds by its degree and the largest one. On a
 * regular graph the occupancy lies between a clique's (Cutler and Radcliffe) and a complete
 * bipartite graph's (Davies, Jenssen, Perkins and Roberts). */
#include "kernels/observables/routes.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"

/* lambda / (1 + odds)^count. */
static void pass_odds(arb_t result, const arb_t odds, ulong count, const arb_t lambda) {
    arb_add_ui(result, odds, 1, BIS_PRECISION);
    arb_pow_ui(result, result, count, BIS_PRECISION);
    arb_div(result, lambda, result, BIS_PRECISION);
}

static void odds_to_chance(arb_t odds) {
    arb_inv(odds, odds, BIS_PRECISION);
    arb_add_ui(odds, odds, 1, BIS_PRECISION);
    arb_inv(odds, odds, BIS_PRECISION);
}

static bis_interval bounds_at_degree(uint32_t degree, uint32_t largest, const arb_t lambda) {
    arb_t least, most;
    arb_init(least);
    arb_init(most);
    pass_odds(least, lambda, degree, lambda);
    pass_odds(most, lambda, largest > 0 ? largest - 1 : 0, lambda);
    pass_odds(most, most, degree, lambda);
    odds_to_chance(least);
    odds_to_chance(most);
    const bis_interval bounds = {bis_ball_lower(least), bis_ball_upper(most)};
    arb_clear(most);
    arb_clear(least);
    return bounds;
}

/* From 1 / (1/lambda + d + 1) to p / (2 - q^d). */
static bis_interval regular_occupancy(uint32_t d, const arb_t lambda) {
    arb_t least, most, p;
    arb_init(least);
    arb_init(most);
    arb_init(p);
    arb_inv(least, lambda, BIS_PRECISION);
    arb_add_ui(least, least, d + 1, BIS_PRECISION);
    arb_inv(least, least, BIS_PRECISION);
    arb_set(p, lambda);
    odds_to_chance(p);
    pass_odds(most, lambda, d, lambda);
    arb_div(most, most, lambda, BIS_PRECISION);
    arb_sub_ui(most, most, 2, BIS_PRECISION);
    arb_div(most, p, most, BIS_PRECISION);
    arb_neg(most, most);
    const bis_interval bounds = {bis_ball_lower(least), bis_ball_upper(most)};
    arb_clear(p);
    arb_clear(most);
    arb_clear(least);
    return bounds;
}

bis_status bis_observe_by_degrees(bis_findings *findings, double seconds, bis_context *context) {
    (void)seconds;
    const bis_graph *graph = findings->graph;
    uint32_t largest = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        largest = bis_degree(graph, v) > largest ? bis_degree(graph, v) : largest;
    }
    bis_interval *by_degree = bis_alloc(context, (size_t)largest + 1, sizeof *by_degree);
    if (by_degree == NULL) {
        return bis_status_of(context);
    }
    arb_t lambda;
    arb_init(lambda);
    arb_set_fmpq(lambda, findings->request->lambda, BIS_PRECISION);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        bis_interval *known = &by_degree[bis_degree(graph, v)];
        if (known->upper == 0) {
            *known = bounds_at_degree(bis_degree(graph, v), largest, lambda);
        }
        findings->marginals[v].bounds = bis_interval_meet(findings->marginals[v].bounds, *known);
    }
    if (2 * graph->edge_count == (uint64_t)largest * graph->vertex_count) {
        findings->occupancy.bounds =
            bis_interval_meet(findings->occupancy.bounds, regular_occupancy(largest, lambda));
    }
    arb_clear(lambda);
    bis_free(by_degree);
    bis_findings_review(findings, BIS_OBSERVE_BOTH, "degrees");
    return BIS_OK;
}
