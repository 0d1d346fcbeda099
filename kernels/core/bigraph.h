/* A d-regular bipartite graph, d >= 1, with each side numbered 0 to n - 1.
 * Kernels work on X; to work on Y, give them the flipped graph. */
#ifndef BIS_CORE_BIGRAPH_H
#define BIS_CORE_BIGRAPH_H

#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

typedef struct {
    uint32_t n, d;
    uint32_t *x_neighbors; /* n rows of d vertices of Y, each increasing */
    uint32_t *y_neighbors;
    uint32_t *x_vertex; /* each one's vertex in the bis_graph, increasing */
    uint32_t *y_vertex;
} bis_bigraph;

/* Refuses a graph that is not regular and bipartite, saying why. A zeroed one may be cleared. */
bis_status bis_bigraph_init(bis_bigraph *bigraph, const bis_graph *graph, bis_context *context);
void bis_bigraph_clear(bis_bigraph *bigraph);

/* Shares the original's arrays: clear only one of the two. */
static inline bis_bigraph bis_bigraph_flipped(const bis_bigraph *graph) {
    const bis_bigraph flipped = {graph->n,           graph->d,        graph->y_neighbors,
                                 graph->x_neighbors, graph->y_vertex, graph->x_vertex};
    return flipped;
}

static inline const uint32_t *bis_x_neighbors(const bis_bigraph *graph, uint32_t x) {
    return graph->x_neighbors + (size_t)x * graph->d;
}

static inline const uint32_t *bis_y_neighbors(const bis_bigraph *graph, uint32_t y) {
    return graph->y_neighbors + (size_t)y * graph->d;
}

/* The most neighbours that two vertices of X share (c); 0 if d = 1. Takes n d^2 steps. */
bis_status bis_bigraph_codegree(uint32_t *codegree, const bis_bigraph *graph, bis_context *context);

BIS_END_DECLS

#endif
