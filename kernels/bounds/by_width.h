/* What to set beside the container bound, for the subsets of X that have w neighbours: the older
 * bound by sizes, and the true weights. Values are logarithms of shares of (1 + lambda)^n. */
#ifndef BIS_BOUNDS_BY_WIDTH_H
#define BIS_BOUNDS_BY_WIDTH_H

#include "kernels/core/flint.h"
#include "kernels/expansion/expansion.h"

/* -INFINITY where there is no such set. */
typedef struct {
    double sets;
    double polymers; /* the 2-linked sets of more than max_size vertices */
} bis_width_weights;

/* Counts all the sets of each size that could have w neighbours. Rounded upwards. */
bis_width_weights bis_width_bound_by_sizes(const bis_expansion *facts, const fmpq_t lambda,
                                           uint32_t max_size, uint32_t w);

enum { BIS_WIDTH_TRUTH_MAX_N = 24 };

/* Goes through every subset, so it is BIS_UNSUPPORTED above that n. Rounded to nearest. */
bis_status bis_width_true_weights(bis_width_weights *weights, const bis_bigraph *graph,
                                  const fmpq_t lambda, uint32_t max_size, uint32_t w,
                                  bis_context *context);

#endif
