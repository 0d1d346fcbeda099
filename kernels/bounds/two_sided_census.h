/* One census that bounds both sides of a graph. */
#ifndef BIS_BOUNDS_TWO_SIDED_CENSUS_H
#define BIS_BOUNDS_TWO_SIDED_CENSUS_H

#include "kernels/core/bigraph.h"
#include "kernels/polymers/census.h"

/* For each (|A|, |N(A)|) with 1 <= |A| <= size, the number of 2-linked sets on the side that has
 * more of them. Clear it after a failure too. */
bis_status bis_two_sided_census(bis_census *census, const bis_bigraph *graph, uint32_t size,
                                bis_context *context);

#endif
