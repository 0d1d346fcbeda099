/* Cuts the closed sets into slices of about equal size, for the variants that visit them all. */
#ifndef BIS_CONTAINERS_CLOSED_SETS_SLICE_H
#define BIS_CONTAINERS_CLOSED_SETS_SLICE_H

#include "kernels/core/bigraph.h"

/* The closed sets whose members below `end` are exactly these. */
typedef struct {
    uint32_t members[16];
    uint32_t size, end;
} bis_slice;

uint32_t bis_slice_count(const bis_bigraph *graph);

/* False for an index that is not used. */
bool bis_slice_at(bis_slice *slice, const bis_bigraph *graph, uint32_t index);

#endif
