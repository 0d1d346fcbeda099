/* The vertices by which a 2-linked set can grow, and those that it can lose and stay 2-linked. */
#ifndef BIS_SERIES_GROWTH_H
#define BIS_SERIES_GROWTH_H

#include "kernels/core/memory.h"
#include "kernels/polymers/rule.h"

/* One thread's. Member i is bit i of a mask, so a set has at most 32. */
typedef struct {
    const bis_model *model;
    uint32_t *frontier; /* allowed, and 2-linked to the set; every allowed vertex if it is empty */
    uint32_t frontier_size;
    uint32_t *mask; /* scratch for each vertex of either side; zero between calls */
} bis_growth;

void bis_growth_init(bis_growth *growth, const bis_model *model, bis_pool *pool);
void bis_growth_find_frontier(bis_growth *growth, const uint32_t *members, uint32_t size);

/* As a mask. It is never empty, since a spanning tree has a leaf. */
uint32_t bis_growth_removable(bis_growth *growth, const uint32_t *members, uint32_t size);

#endif
