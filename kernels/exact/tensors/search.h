/* The search for trees, and for the vertices to slice at. It reads no clock, so it is repeatable.
 */
#ifndef BIS_EXACT_TENSORS_SEARCH_H
#define BIS_EXACT_TENSORS_SEARCH_H

#include "kernels/exact/tensors/slice.h"
#include "kernels/exact/weights.h"

/* Seconds on one thread for each unit of a slice's cost, in one pass. */
static const double BIS_COST_SECONDS = 60e-12;

/* A guess at the seconds that a slice takes on one thread, slicing further included. */
double bis_slice_seconds(const bis_slice *slice, const bis_weights *weights);

/* The whole network with a good tree. The search takes a small share of the time that is forecast,
 * or of `rival_seconds` if that is less, and at most about `most_seconds`. NULL on a failure. */
bis_slice *bis_search_tree(const bis_network *network, const bis_weights *weights,
                           double rival_seconds, double most_seconds, bis_context *context);

/* Makes two slices whose weights add up to this one's, if that saves time or its peak is too large.
 * Otherwise, and on a failure, returns false. */
bool bis_search_halves(bis_slice *halves[2], const bis_slice *slice, const bis_weights *weights,
                       double largest_peak, bis_context *context);

#endif
