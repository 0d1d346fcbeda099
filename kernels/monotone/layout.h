/* A bipartite graph in the order of a sweep: X and then Y, each by degree so that the loops over
 * neighbours are predictable. A vertex's number in that order is its place. */
#ifndef BIS_MONOTONE_LAYOUT_H
#define BIS_MONOTONE_LAYOUT_H

#include "kernels/core/memory.h"
#include "kernels/core/structure.h"

/* Each side starts at a multiple of this, and unused places fill its last group. */
enum { BIS_SWEEP_GROUP = 16 };

typedef struct {
    uint32_t first[2], end[2]; /* of the places in use, by bis_side */
    uint32_t place_count, vertex_count, max_degree;
    uint64_t edge_count;
    uint32_t *vertex_at;
    uint32_t *offsets; /* as in bis_graph, by place */
    uint32_t *neighbors;
} bis_sweep_layout;

/* The arrays belong to the pool. A graph that is not bipartite is refused. */
bis_status bis_sweep_layout_init(bis_sweep_layout *layout, const bis_graph *graph, bis_pool *pool);

/* Whether the graph is regular and lambda is so far above the threshold of the regular tree that
 * even a lattice has two phases. It only saves a pilot run; no claim rests on it. */
bool bis_surely_two_phases(const bis_graph *graph, double lambda);

#endif
