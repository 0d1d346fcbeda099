/* Carries the states of a frontier through all the steps of an order. */
#ifndef BIS_EXACT_FRONTIER_LAYERS_H
#define BIS_EXACT_FRONTIER_LAYERS_H

#include "kernels/exact/order/order.h"
#include "kernels/exact/weights.h"

enum { BIS_WIDEST_FRONTIER = 64 };

/* The graph's weight. The order must be no wider than BIS_WIDEST_FRONTIER. */
bis_status bis_frontier_carry(fmpz_t weight, const bis_order *order, const bis_weights *weights,
                              bis_context *context);

#endif
