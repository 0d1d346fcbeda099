/* The product of the biadjacency matrix B with a vector. */
#ifndef BIS_EXPANSION_PRODUCT_H
#define BIS_EXPANSION_PRODUCT_H

#include "kernels/core/bigraph.h"

/* on_x = B on_y. Each entry is a plain sum of d doubles, in the same order at any thread count.
 * For B^T, pass the flipped graph. */
bis_status bis_sum_over_neighbors(double *on_x, const double *on_y, const bis_bigraph *graph,
                                  bis_context *context);

/* out = B B^T in. `on_y` is scratch for n doubles. */
bis_status bis_sum_over_two_steps(double *out, const double *in, double *on_y,
                                  const bis_bigraph *graph, bis_context *context);

#endif
