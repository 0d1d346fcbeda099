/* How the induced subgraphs of one graph are to be weighed, and how long each would take.
 *
 * There are two routes: down a branching tree (`sides`, or else `branching`), or along one order
 * that all the subgraphs share (`frontier`). Neither forecast reads a clock. */
#ifndef BIS_EXACT_SUBPROBLEMS_ROUTE_H
#define BIS_EXACT_SUBPROBLEMS_ROUTE_H

#include "kernels/exact/variants.h"

typedef struct {
    const bis_graph *graph;
    const bis_weights *weights;
    uint32_t *order; /* the vertices that a subgraph may have, by step; NULL for the tree */
    uint32_t order_length;
    double bits;       /* as in bis_order */
    double correction; /* the sampled number of states over the order's own guess */
} bis_route;

static inline bis_route bis_route_by_tree(const bis_graph *graph, const bis_weights *weights) {
    return (bis_route){.graph = graph, .weights = weights};
}

typedef struct {
    double runs;           /* how many subgraphs will follow the order */
    double search_seconds; /* the most to spend on improving it */
    bool sample_states;    /* takes milliseconds; otherwise the correction is 1 */
} bis_route_effort;

/* Gives the route an order of a set of vertices, held by the pool, and returns the seconds for that
 * set. INFINITY, with the route unchanged, if no order was found. */
double bis_route_find_order(bis_route *route, const uint64_t *set, bis_route_effort effort,
                            bis_pool *pool, bis_context *context);

/* The seconds for the subgraph on a set. `pivot`, unless NULL, receives the vertex at which it is
 * best cut in two, or BIS_NO_VERTEX if it has no edge. */
double bis_route_seconds(uint32_t *pivot, const bis_route *route, const uint64_t *set,
                         bis_context *context);

/* Weighs the subgraph on a set by the route itself, or else by `weigher`: if the order's states do
 * not fit in memory, or if there is no order and `straight` is false. */
bis_status bis_route_weigh(fmpz_t weight, const bis_route *route, const uint64_t *set,
                           const bis_exact_weigher *weigher, bool straight, bis_context *context);

#endif
