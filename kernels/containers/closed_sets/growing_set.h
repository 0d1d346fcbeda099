/* A maximal independent set A + B in the making, where A is closed and B is Y minus N(A).
 *
 * Vertices of Y are numbered from n. A step takes a vertex into the set, which leaves out its
 * neighbours, or leaves one out, which obliges a neighbour to be taken later. */
#ifndef BIS_CONTAINERS_CLOSED_SETS_GROWING_SET_H
#define BIS_CONTAINERS_CLOSED_SETS_GROWING_SET_H

#include "kernels/containers/closed_sets/flow.h"
#include "kernels/containers/set_list.h"

typedef struct {
    uint32_t vertex;
    bool taken;
} bis_step;

/* A set is non-expanding exactly when |A| / |N(A)| is at least this fraction. */
typedef struct {
    uint32_t numerator, denominator;
} bis_density;

typedef struct {
    const bis_bigraph *graph;
    bis_density threshold;
    bis_flow flow; /* on the open vertices */
    bis_step *steps;
    uint32_t depth;
    uint32_t size, neighborhood_size; /* vertices of X taken, and of Y left out */

    int32_t *status; /* of each vertex: its state, plus its number of open neighbours */
    uint32_t *isolated, isolated_count; /* open vertices that have just lost the last of those */
    struct bis_growing_set_change *trail;
    uint32_t trail_length;
    struct bis_growing_set_mark *marks;
    uint32_t *members;
} bis_growing_set;

/* Clear its flow before the pool. */
void bis_growing_set_init(bis_growing_set *growing, const bis_bigraph *graph, bis_density threshold,
                          const uint32_t *edge_of_y, bis_pool *pool);

/* The vertex must be open. */
void bis_growing_set_step(bis_growing_set *growing, bis_step step);
void bis_growing_set_rewind(bis_growing_set *growing, uint32_t depth);

/* False proves that every way of going on gives an expanding set. */
bool bis_growing_set_may_be_dense(bis_growing_set *growing);

typedef enum {
    BIS_GROWING_SET_STUCK,
    BIS_GROWING_SET_OPEN,
    BIS_GROWING_SET_WHOLE
} bis_growing_set_outlook;

/* WHOLE: A is closed, and no open vertex is linked to it. OPEN: `vertex` is the one to branch on.
 */
bis_growing_set_outlook bis_growing_set_choose(uint32_t *vertex, const bis_growing_set *growing);

/* A; valid until the next call. */
bis_set bis_growing_set_members(bis_growing_set *growing);

#endif
