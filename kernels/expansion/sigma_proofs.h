/* The two costly proofs behind bis_expansion_prove(). Each gives an upper bound on sigma^2, or
 * INFINITY if it fails. Both need n >= 2. */
#ifndef BIS_EXPANSION_SIGMA_PROOFS_H
#define BIS_EXPANSION_SIGMA_PROOFS_H

#include "kernels/core/bigraph.h"

/* Tries to prove a bound just above `guess`, in n^3/6 + n d^2/2 steps. */
double bis_sigma_by_cholesky(const bis_bigraph *graph, double guess, bis_context *context);

/* The memory that it needs. */
double bis_sigma_by_cholesky_bytes(uint32_t n, uint32_t threads);

/* From the walks of `length` edges, in n^2 d length steps. d^length must be below 2^63. */
double bis_sigma_by_trace(const bis_bigraph *graph, uint32_t length, bis_context *context);

#endif
