/* How far the series of a polymer model can be from ln Xi, by the tree-graph inequality. */
#ifndef BIS_BOUNDS_REMAINDER_H
#define BIS_BOUNDS_REMAINDER_H

#include "kernels/core/flint.h"

#include <stdint.h>

enum { BIS_LARGEST_CAP = 8 };

/* Polymers have up to `cap` <= BIS_LARGEST_CAP vertices. Those of size k weigh at most weights[k],
 * and at most incompatible[k] where they are incompatible with any one vertex. Returns a bound on
 * |ln Xi - L_1 - ... - L_cap|; INFINITY if the series is not proven to converge. */
double bis_series_remainder(const mag_struct *weights, const mag_struct *incompatible,
                            uint32_t cap);

/* The sum of weights[k] u^k, for k = 1 to cap. */
void bis_tilted_sum(mag_t sum, const mag_struct *weights, uint32_t cap, const mag_t u);

/* About the largest u with weights[k] u^k <= target for every k up to cap. Any tilt gives a valid
 * bound, and the useful ones lie below this. */
void bis_widest_tilt(mag_t u, const mag_struct *weights, uint32_t cap, ulong target);

#endif
