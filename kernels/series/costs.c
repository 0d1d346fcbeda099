#include "kernels/series/costs.h"

#include "kernels/core/memory.h"

#include <math.h>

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

bis_series_profile bis_series_profile_of(const bis_bigraph *graph, uint32_t order,
                                         bis_context *context) {
    const double d = graph->d;
    return (bis_series_profile){graph->n, d, order, d * (d - 1), sampled_reach(graph, context)};
}

/* As in a tree, but never more than all sets. */
double bis_estimated_sets(const bis_series_profile *graph, double size) {
    double subsets = 1;
    for (uint32_t i = 0; i < size && i < graph->n / 2; i++) {
        subsets *= (graph->n - i) / (i + 1);
    }
    return fmin(subsets, graph->n * pow(1.4 * graph->reach, size - 1) / size);
}

double bis_cavity_cost(const bis_series_profile *graph, double roots) {
    return roots * pow(graph->branching, graph->order - 1) * 0.6;
}

double bis_shapes_cost(const bis_series_profile *graph) {
    return bis_estimated_sets(graph, graph->order) * graph->order * graph->d * 3;
}

/* Paths to meet in the middle, then growth from the cycles, as many as in a random graph. */
double bis_cycles_cost(const bis_series_profile *graph) {
    const double paths = graph->n * pow(graph->branching, graph->order / 2) * 2;
    const double squares =
        graph->n * (graph->branching - graph->reach) / 2 + pow(graph->d - 1, 4) / 4;
    const double crowding =
        1 + graph->order * graph->order * graph->branching * graph->branching / graph->n / 8;
    return paths + squares * pow(2 * graph->branching, graph->order - 2) * fmin(crowding, 20) * 2;
}
