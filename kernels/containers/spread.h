/* Breadth-first search through shared neighbours, inside a given subset of X. */
#ifndef BIS_CONTAINERS_SPREAD_H
#define BIS_CONTAINERS_SPREAD_H

#include "kernels/containers/set_list.h"
#include "kernels/core/bigraph.h"
#include "kernels/core/memory.h"

BIS_BEGIN_DECLS

typedef struct {
    const bis_bigraph *graph;
    uint8_t *waiting; /* for each x, whether it is in the subset and not yet reached */
    uint32_t *order;  /* the last component reached, from its root on */
    uint32_t *parent; /* for each place in `order` but the first, the vertex it was reached from */
    uint8_t *crossed; /* for each y; zero between searches */
} bis_spread;

/* Its memory is the pool's. */
void bis_spread_init(bis_spread *spread, const bis_bigraph *graph, bis_pool *pool);

/* Reaches the waiting vertices that are linked to `root`, and returns their number. */
uint32_t bis_spread_from(bis_spread *spread, uint32_t root);

/* Whether the set, which holds `root`, is 2-linked. No vertex may be waiting, and none is after. */
bool bis_spread_covers(bis_spread *spread, bis_set set, uint32_t root);

BIS_END_DECLS

#endif
