/* Picks the variant that should be fastest. */
#include "kernels/polymers/walk.h"
#include "kernels/series/costs.h"
#include "kernels/series/shape.h"
#include "kernels/series/symmetry.h"
#include "kernels/series/variants.h"

#include <math.h>

/* The cost of the faster way to use symmetry, with its name. */
static double symmetric_cost(const char **name, const bis_series_profile *graph,
                             const bis_model *model, bool cavity_applies, bis_context *context) {
    uint32_t *sizes = bis_alloc(context, model->graph->n, sizeof *sizes);
    double group_size = 1;
    double roots = 0;
    if (sizes != NULL && bis_orbit_sizes(sizes, &group_size, model, context) == BIS_OK) {
        for (uint32_t x = 0; x < model->graph->n; x++) {
            roots += sizes[x] != 0;
        }
    }
    bis_free(sizes);
    const double labellings =
        20 * bis_estimated_sets(graph, graph->order - 1) / group_size + pow(4, graph->order - 1);
    const double by_orbits = group_size < 2 ? INFINITY : labellings * graph->n * graph->d * 400;
    const double by_roots = cavity_applies ? bis_cavity_cost(graph, roots) : INFINITY;
    *name = by_orbits < by_roots ? "orbits" : "cavity-tuned";
    return fmin(by_orbits, by_roots);
}

const char *bis_series_choose(bis_series_request *request, bis_context *context) {
    /* Traces cannot be stopped, so it is tried only where it is sure to be quick. */
    enum { MOST_EDGES_FOR_TRACES = 1 << 18 };
    const bis_model *model = &request->model;
    const double n = model->graph->n;
    const double d = model->graph->d;
    const bis_series_profile graph = bis_series_profile_of(model->graph, request->order, context);
    bool keeps_all = false;
    if (model->max_size >= request->order || model->max_size >= n) {
        bis_rule_plainly_keeps_all(&keeps_all, model, request->order, context);
    }
    const bool masks_fit = request->order <= BIS_SHAPE_MAX_SIZE || n <= BIS_SHAPE_MAX_SIZE;
    if (!keeps_all && model->max_size >= request->order &&
        (!masks_fit || bis_shapes_cost(&graph) < 1e11)) {
        /* Looking at every set's closure once is far cheaper than at every subset's. */
        bis_rule_keeps_all(&keeps_all, model, request->order, context);
    }
    const bool whole = model->allowed == NULL && request->shard_count <= 1;
    const double by_loops =
        bis_cycles_cost(&graph) + 2e4 * pow(5, graph.order); /* and the weights */
    const char *name = "supports";
    double cost = masks_fit ? bis_shapes_cost(&graph) : INFINITY;
    if (keeps_all && bis_cavity_cost(&graph, n / graph.order) < cost) {
        name = "cavity-tuned";
        cost = bis_cavity_cost(&graph, n / graph.order);
    }
    if (keeps_all && whole && masks_fit && !request->symmetry && by_loops < cost) {
        name = "loops";
        cost = by_loops;
    }
    if (request->shard_count <= 1 && n * d <= MOST_EDGES_FOR_TRACES && cost > 2e4 * n * d &&
        masks_fit) {
        const char *symmetric = NULL;
        if (symmetric_cost(&symmetric, &graph, model, keeps_all, context) < cost) {
            name = symmetric;
            request->symmetry = true;
        }
    }
    return name;
}
