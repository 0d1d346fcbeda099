/* Picks the variant from rough costs, in nanoseconds. Only speed depends on the choice. */
#include "kernels/polymers/walk.h"
#include "kernels/series/shape.h"
#include "kernels/series/symmetry.h"
#include "kernels/series/variants.h"

#include <math.h>

typedef struct {
    double n, d, order;
    double branching; /* walks of two steps from a vertex */
    double reach;     /* the vertices they end at, for a few sample vertices */
} graph_profile;

static double sampled_reach(const bis_bigraph *graph, bis_context *context) {
    enum { SAMPLES = 8 };
    uint8_t *seen_by = bis_alloc(context, graph->n, 1);
    double reached = 0;
    for (uint32_t sample = 1; sample <= SAMPLES && seen_by != NULL; sample++) {
        const uint32_t x = (uint32_t)((uint64_t)(sample - 1) * graph->n / SAMPLES);
        for (uint32_t i = 0; i < graph->d; i++) {
            const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, x)[i]);
            for (uint32_t j = 0; j < graph->d; j++) {
                reached += seen_by[row[j]] != sample;
                seen_by[row[j]] = (uint8_t)sample;
            }
        }
    }
    bis_free(seen_by);
    return reached / SAMPLES - 1;
}

/* The 2-linked sets of a size: as in a tree, but never more than all sets. */
static double set_count(const graph_profile *graph, double size) {
    double subsets = 1;
    for (uint32_t i = 0; i < size && i < graph->n / 2; i++) {
        subsets *= (graph->n - i) / (i + 1);
    }
    return fmin(subsets, graph->n * pow(1.4 * graph->reach, size - 1) / size);
}

static double cavity_cost(const graph_profile *graph, double roots) {
    return roots * pow(graph->branching, graph->order - 1) * 1.5;
}

static double supports_cost(const graph_profile *graph) {
    return set_count(graph, graph->order) * graph->order * graph->d * 3;
}

/* Paths to meet in the middle, then growth from the cycles, as many as in a random graph. */
static double loops_cost(const graph_profile *graph) {
    const double paths = graph->n * pow(graph->branching, graph->order / 2) * 2;
    const double squares =
        graph->n * (graph->branching - graph->reach) / 2 + pow(graph->d - 1, 4) / 4;
    const double crowding =
        1 + graph->order * graph->order * graph->branching * graph->branching / graph->n / 8;
    return 1e6 + paths + squares * pow(2 * graph->branching, graph->order - 2) * crowding * 6;
}

/* The cost of the faster way to use symmetry, with its name. */
static double symmetric_cost(const char **name, const graph_profile *graph, const bis_model *model,
                             bool cavity_applies, bis_context *context) {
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
        20 * set_count(graph, graph->order - 1) / group_size + pow(4, graph->order - 1);
    const double by_orbits = group_size < 2 ? INFINITY : labellings * graph->n * graph->d * 400;
    const double by_roots = cavity_applies ? cavity_cost(graph, roots) : INFINITY;
    *name = by_orbits < by_roots ? "orbits" : "cavity-tuned";
    return fmin(by_orbits, by_roots);
}

const char *bis_series_choose(bis_series_request *request, bis_context *context) {
    /* Traces cannot be stopped, so it is tried only where it is sure to be quick. */
    enum { MOST_EDGES_FOR_TRACES = 1 << 18 };
    const bis_model *model = &request->model;
    const double n = model->graph->n;
    const double d = model->graph->d;
    const graph_profile graph = {n, d, request->order, d * (d - 1),
                                 sampled_reach(model->graph, context)};
    bool keeps_all = false;
    if (model->max_size >= request->order || model->max_size >= n) {
        bis_rule_plainly_keeps_all(&keeps_all, model, request->order, context);
    }
    const bool masks_fit = request->order <= BIS_SHAPE_MAX_SIZE || n <= BIS_SHAPE_MAX_SIZE;
    if (!keeps_all && model->max_size >= request->order &&
        (!masks_fit || supports_cost(&graph) < 1e11)) {
        /* Looking at every set's closure once is far cheaper than at every subset's. */
        bis_rule_keeps_all(&keeps_all, model, request->order, context);
    }
    const bool whole = model->allowed == NULL && request->shard_count <= 1;
    const char *name = "supports";
    double cost = masks_fit ? supports_cost(&graph) : INFINITY;
    if (keeps_all && cavity_cost(&graph, n / graph.order) < cost) {
        name = "cavity-tuned";
        cost = cavity_cost(&graph, n / graph.order);
    }
    if (keeps_all && whole && masks_fit && !request->symmetry && loops_cost(&graph) < cost) {
        name = "loops";
        cost = loops_cost(&graph);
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
