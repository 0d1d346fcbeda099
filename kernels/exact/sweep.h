/* Carries the states of a frontier through all the steps of an order. */
#ifndef BIS_EXACT_SWEEP_H
#define BIS_EXACT_SWEEP_H

#include "kernels/exact/order.h"
#include "kernels/exact/weights.h"

enum { BIS_WIDEST_SWEEP = 64 };

/* The graph's weight. The order must be no wider than BIS_WIDEST_SWEEP. */
bis_status bis_frontier_sweep(fmpz_t weight, const bis_order *order, const bis_weights *weights,
                              bis_context *context);

/* The same for any order, as a variant would do it (variant.h). If the states do not fit in memory
 * it returns false, with the pivot that relieves the widest frontiers most. */
bool bis_frontier_weigh(fmpz_t weight, uint32_t *pivot, const bis_order *order,
                        const bis_weights *weights, bis_context *context);

#endif
