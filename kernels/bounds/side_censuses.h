/* The 2-linked sets of both sides of a graph, by size and by size of neighbourhood. */
#ifndef BIS_BOUNDS_SIDE_CENSUSES_H
#define BIS_BOUNDS_SIDE_CENSUSES_H

#include "kernels/core/bigraph.h"
#include "kernels/polymers/census.h"

/* A zeroed one may be cleared. */
typedef struct {
    bis_census sides[2];
    uint32_t count; /* 1 if the first stands for both */
} bis_side_censuses;

/* Of the sets with up to `size` >= 1 vertices. Clear it after a failure too. */
bis_status bis_side_censuses_init(bis_side_censuses *censuses, const bis_bigraph *graph,
                                  uint32_t size, bis_context *context);
void bis_side_censuses_clear(bis_side_censuses *censuses);

#endif
