#include "kernels/series/cavity/cavity.h"

bool bis_cavity_uses_orbits(const bis_series_job *job) {
    /* Without orbits a root leaves out the vertices below it, which saves a factor of the order. */
    const bis_series_request *request = job->request;
    return job->orbit != NULL &&
           (request->symmetry ||
            (uint64_t)job->x_orbit_count * request->order < request->model.graph->n);
}

static void choose_roots(bis_cavity_plan *plan, const bis_series_job *job, bis_pool *pool) {
    const bis_series_request *request = plan->request;
    const uint32_t n = request->model.graph->n;
    if (bis_cavity_uses_orbits(job)) {
        plan->orbit_sizes = bis_pool_alloc(pool, n, sizeof *plan->orbit_sizes);
        for (uint32_t x = 0; x < n && !pool->failed; x++) {
            plan->orbit_sizes[job->orbit[x]]++;
        }
    }
    for (uint32_t x = 0; x < n && !pool->failed; x++) {
        if (bis_model_allows(&request->model, x) && bis_series_has_root(request, x) &&
            (plan->orbit_sizes == NULL || plan->orbit_sizes[x] != 0)) {
            plan->roots[plan->root_count++] = x;
        }
    }
}

bis_status bis_cavity_plan_init(bis_cavity_plan *plan, const bis_series_job *job, bool tuned,
                                bis_pool *pool) {
    bis_context *context = pool->context;
    const bis_series_request *request = job->request;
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
    choose_roots(plan, job, pool);
    /* Below order 3 each x is a root once, so the lists would cost more than they save. */
    if (tuned && request->order > 2 && bis_status_of(context) == BIS_OK) {
        bis_squares_init(&plan->squares, graph, pool);
    }
    return bis_status_of(context);
}
