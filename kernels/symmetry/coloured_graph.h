/* A graph with coloured vertices, made ready for the search. Threads may share one.
 *
 * Twins are vertices of one colour with the same neighbours. They can be swapped at will, so the
 * search is kept from swapping them: the i-th twin of each class starts in a cell apart. That
 * leaves the automorphisms of the graph with its twins collapsed. */
#ifndef BIS_SYMMETRY_COLOURED_GRAPH_H
#define BIS_SYMMETRY_COLOURED_GRAPH_H

#include "kernels/symmetry/partition.h"

typedef struct {
    const bis_graph *graph;
    const uint32_t *colours;
    uint32_t *previous_twin; /* the next lower twin of each vertex, or BIS_NO_VERTEX */
    uint32_t *by_component;  /* the vertices, one component after another, each breadth first */
    uint32_t *component_end; /* for each place in `by_component`, where its component ends */
    bis_partition refined;   /* by colour and rank among twins */
} bis_coloured_graph;

/* Any numbers serve as colours. The graph and the colours must outlive it, and its memory is the
 * pool's. Takes O(m log n) steps. */
bis_status bis_coloured_graph_init(bis_coloured_graph *coloured, const bis_graph *graph,
                                   const uint32_t *colours, bis_pool *pool);

/* Whether a permutation keeps every colour and every edge. `seen` is scratch for each vertex. */
bool bis_is_automorphism(const bis_coloured_graph *coloured, const uint32_t *image, uint32_t *seen);

#endif
