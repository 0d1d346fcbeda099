/* Guesses at the seconds that each variant needs for a connected piece, on one thread of a recent
 * processor. They steer choices only: no answer depends on them. */
#ifndef BIS_EXACT_COST_H
#define BIS_EXACT_COST_H

#include "kernels/exact/order.h"
#include "kernels/exact/tree.h"
#include "kernels/exact/weights.h"

double bis_branching_seconds(const bis_tree *tree, bis_context *context);

/* `sides` has a bis_side for each vertex. */
double bis_sides_seconds(const bis_tree *tree, const uint8_t *sides, const bis_weights *weights,
                         bis_context *context);

/* For one state at one step of the variant `frontier`. */
double bis_frontier_state_seconds(const bis_graph *piece, const bis_weights *weights);

#endif
