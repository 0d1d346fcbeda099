#include "kernels/exact/order/order.h"

#include <math.h>
#include <string.h>

/* Fitted to random regular graphs: the more edges, the fewer patterns of blocking can occur. The
 * harmonic mean keeps a few hubs from making a sparse graph pass for a dense one. */
static double state_bits_per_vertex(const bis_graph *graph) {
    double reciprocals = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        reciprocals += 1 / fmax(bis_degree(graph, v), 1);
    }
    return fmax(0.38, fmin(1.9 * pow(reciprocals / graph->vertex_count, 0.6), 0.95));
}

bool bis_order_init(bis_order *order, const bis_graph *graph, bis_pool *pool) {
    const size_t size = graph->vertex_count;
    *order = (bis_order){.graph = graph, .widest = UINT32_MAX, .states = INFINITY};
    order->bits = state_bits_per_vertex(graph);
    order->vertex = bis_pool_alloc(pool, size, sizeof *order->vertex);
    order->step = bis_pool_alloc(pool, size, sizeof *order->step);
    order->width = bis_pool_alloc(pool, size + 1, sizeof *order->width);
    return !pool->failed;
}

double bis_frontier_states(const bis_order *order, uint32_t width) {
    return exp2(order->bits * fmin(width, BIS_WIDEST_ORDER));
}

uint32_t bis_order_arrival(const bis_order *order, uint32_t vertex) {
    const bis_graph *graph = order->graph;
    uint32_t first = order->step[vertex];
    for (uint64_t i = graph->offsets[vertex]; i < graph->offsets[vertex + 1]; i++) {
        const uint32_t step = order->step[graph->neighbors[i]];
        first = step < first ? step : first;
    }
    return first + 1;
}

void bis_order_measure(bis_order *order) {
    const uint32_t size = order->graph->vertex_count;
    for (uint32_t step = 0; step < size; step++) {
        order->step[order->vertex[step]] = step;
    }
    memset(order->width, 0, ((size_t)size + 1) * sizeof *order->width);
    for (uint32_t v = 0; v < size; v++) {
        order->width[bis_order_arrival(order, v)]++;
        order->width[order->step[v] + 1]--;
    }
    order->widest = 0;
    order->states = 0;
    for (uint32_t step = 1; step <= size; step++) {
        order->width[step] += order->width[step - 1];
        order->widest = order->width[step] > order->widest ? order->width[step] : order->widest;
        order->states += bis_frontier_states(order, order->width[step]);
    }
}
