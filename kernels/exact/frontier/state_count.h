/* The number of states that an order really has. The order's own guess goes by degrees alone, and
 * on dense or structured graphs it can be out by a factor of hundreds. */
#ifndef BIS_EXACT_FRONTIER_STATE_COUNT_H
#define BIS_EXACT_FRONTIER_STATE_COUNT_H

#include "kernels/exact/order/order.h"

/* An estimate, summed over the steps. The order must be no wider than BIS_WIDEST_FRONTIER. */
double bis_frontier_count_states(const bis_order *order);

#endif
