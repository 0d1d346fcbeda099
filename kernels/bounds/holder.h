/* An upper bound on ln Z for any simple graph, by Hölder's inequality over blocks of one side.
 *
 * Summing out Y leaves a sum over the subsets of X of a product with a factor for each block of Y.
 * Each x shares a unit of exponent, and ln lambda, among the blocks next to it, and then each block
 * is summed alone. Blocks of one vertex with equal shares give Kahn's bound. A graph with an odd
 * cycle goes through its double cover. docs/proofs/weitz.md has the proof, rounding included. */
#ifndef BIS_BOUNDS_HOLDER_H
#define BIS_BOUNDS_HOLDER_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

/* A block's work grows as 2^size. */
enum { BIS_MAX_BLOCK_SIZE = 12 };

/* The result depends on the graph, lambda and the size alone. It is INFINITY unless lambda lies
 * between 2^-30 and 2^30. */
bis_status bis_bound_by_holder(double *upper, const bis_graph *graph, const fmpq_t lambda,
                               uint32_t block_size, bis_context *context);

#endif
