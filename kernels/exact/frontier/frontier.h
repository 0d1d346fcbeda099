/* The variant `frontier` along an order that the caller has found. */
#ifndef BIS_EXACT_FRONTIER_FRONTIER_H
#define BIS_EXACT_FRONTIER_FRONTIER_H

#include "kernels/exact/order/order.h"
#include "kernels/exact/weights.h"

/* The time for one state that stays in the caches, and for a run with so many states in all. */
double bis_frontier_state_seconds(const bis_graph *graph, const bis_weights *weights);
double bis_frontier_seconds(const bis_order *order, double states, const bis_weights *weights);

/* The vertex that is on the frontier for the most states; BIS_NO_VERTEX if none ever is. */
uint32_t bis_frontier_busiest_vertex(const bis_order *order, bis_context *context);

/* False if the order is too wide; or, with a pivot, if the states do not fit in memory. */
bool bis_frontier_weigh(fmpz_t weight, uint32_t *pivot, const bis_order *order,
                        const bis_weights *weights, bis_context *context);

#endif
