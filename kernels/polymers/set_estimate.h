/* About how many 2-linked sets there are, for forecasts. */
#ifndef BIS_POLYMERS_SET_ESTIMATE_H
#define BIS_POLYMERS_SET_ESTIMATE_H

#include "kernels/core/bigraph.h"

/* Those of 1 to `max_size` vertices. It is close where short cycles are few, too high elsewhere,
 * and always finite. */
double bis_estimate_linked_sets(const bis_bigraph *graph, uint32_t max_size);

#endif
