#include "kernels/series/cavity/cavity.h"
#include "kernels/series/symmetry.h"

static void choose_roots(bis_cavity_plan *plan, bis_pool *pool) {
    const bis_series_request *request = plan->request;
    const uint32_t n = request->model.graph->n;
    if (request->symmetry) {
        plan->orbit_sizes = bis_pool_alloc(pool, n, sizeof *plan->orbit_sizes);
        if (pool->failed ||
            bis_orbit_sizes(plan->orbit_sizes, NULL, &request->model, pool->context) != BIS_OK) {
            return;
        }
    }
    for (uint32_t x = 0; x < n && !pool->failed; x++) {
        if (bis_model_allows(&request->model, x) && bis_series_has_root(request, x) &&
            (plan->orbit_sizes == NULL || plan->orbit_sizes[x] != 0)) {
            plan->roots[plan->root_count++] = x;
        }
    }
}

bis_status bis_cavity_plan_init(bis_cavity_plan *plan, const bis_series_request *request,
                                bool tuned, bis_pool *pool) {
    bis_context *context = pool->context;
    const bis_bigraph *graph = request->model.graph;
    *plan = (bis_cavity_plan){
        .request = request,
        .tuned = tuned,
        .roots = bis_pool_alloc(pool, graph->n, sizeof *plan->roots),
        .workers = bis_pool_alloc(pool, context->threads, sizeof(bis_cavity_graph *))};
    for (uint32_t i = 0; i < context->threads && !pool->failed; i++) {
        plan->workers[i] = bis_pool_alloc(pool, 1, sizeof(bis_cavity_graph));
        if (plan->workers[i] != NULL) {
            bis_cavity_graph_init(plan->workers[i], request, tuned, pool);
        }
    }
    choose_roots(plan, pool);
    /* Below order 3 each x is a root once, so the lists would cost more than they save. */
    if (tuned && request->order > 2 && bis_status_of(context) == BIS_OK) {
        bis_squares_init(&plan->squares, graph, pool);
    }
    return bis_status_of(context);
}

const bis_series_variant bis_series_cavity = {
    "cavity", .values = bis_cavity_values, .estimate = bis_cavity_estimate, .only_rule_all = true};
const bis_series_variant bis_series_cavity_tuned = {
    "cavity-tuned", .values = bis_cavity_tuned_values, .estimate = bis_cavity_tuned_estimate,
    .only_rule_all = true};
