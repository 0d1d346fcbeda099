/* The two-phase formula M in ball arithmetic, and the interval that it and its error give. */
#ifndef BIS_BOUNDS_TWO_PHASE_FORMULA_H
#define BIS_BOUNDS_TWO_PHASE_FORMULA_H

#include "kernels/bounds/interval.h"
#include "kernels/bounds/two_phase.h"

/* L_1 + ... + L_cap of the model on X, summed as exact fractions by that variant of the series. */
bis_status bis_two_phase_series(arb_t sum, const bis_bigraph *graph, uint32_t cap,
                                const fmpq_t lambda, const char *variant, bis_context *context);

/* From that sum for each side. An end that the error does not bound is infinite. */
bis_interval bis_two_phase_interval(arb_srcptr sums, const bis_two_phase_error *error, uint32_t n,
                                    const fmpq_t lambda);

#endif
