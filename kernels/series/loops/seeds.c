/* Chooses how the leafless sets are found. Costs are rough, in nanoseconds. */
#include "kernels/series/loops/loops.h"

#include <math.h>

typedef struct {
    double n, d, order;
    double branching; /* walks of two steps from a vertex */
    double reach;     /* the vertices they end at, for a few sample vertices */
} outline;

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

/* As in a tree, but never more than all sets. */
static double estimated_sets(const outline *graph, double size) {
    double subsets = 1;
    for (uint32_t i = 0; i < size && i < graph->n / 2; i++) {
        subsets *= (graph->n - i) / (i + 1);
    }
    return fmin(subsets, graph->n * pow(1.4 * graph->reach, size - 1) / size);
}

static double all_sets_cost(const outline *graph) {
    return estimated_sets(graph, graph->order) * graph->order * graph->d * 3;
}

/* Paths to meet in the middle, then growth from the cycles, as many as in a random graph. */
static double cycles_cost(const outline *graph) {
    const double paths = graph->n * pow(graph->branching, graph->order / 2) * 2;
    const double squares =
        graph->n * (graph->branching - graph->reach) / 2 + pow(graph->d - 1, 4) / 4;
    const double crowding =
        1 + graph->order * graph->order * graph->branching * graph->branching / graph->n / 8;
    return paths + squares * pow(2 * graph->branching, graph->order - 2) * fmin(crowding, 20) * 2;
}

bool bis_loops_start_from_cycles(const bis_bigraph *graph, uint32_t order, bis_context *context) {
    const double d = graph->d;
    const outline sampled = {graph->n, d, order, d * (d - 1), sampled_reach(graph, context)};
    return cycles_cost(&sampled) < all_sets_cost(&sampled);
}
