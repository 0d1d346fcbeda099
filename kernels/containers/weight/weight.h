/* D(A): the sum of lambda^|B| over the 2-linked B within a 2-linked set A that have N(B) = N(A). */
#ifndef BIS_CONTAINERS_WEIGHT_WEIGHT_H
#define BIS_CONTAINERS_WEIGHT_WEIGHT_H

#include "kernels/containers/set_list.h"
#include "kernels/core/bigraph.h"
#include "kernels/core/flint.h"

BIS_BEGIN_DECLS

/* Tries every subset. BIS_UNSUPPORTED where that is out of reach. */
bis_status bis_weight_exact(fmpq_t weight, const bis_bigraph *graph, bis_set set,
                            const fmpq_t lambda, bis_context *context);

/* With chance 1 - delta, the estimate of u = D(A) q^|N(A)| is within a factor exp(log_error) of u,
 * or else within absolute_error of it. */
typedef struct {
    double log_error, absolute_error, delta;
    uint64_t seed;
} bis_weight_accuracy;

/* A log_error of 0.01 and no absolute error, with delta 0.05 and seed 1. */
bis_weight_accuracy bis_weight_accuracy_defaults(void);

typedef struct {
    uint64_t samples;
    double deviation; /* the estimate's relative standard error, itself estimated */
} bis_weight_draws;

/* Lemma 17, by the stopping rule of Dagum, Karp, Luby and Ross. The ball holds the estimate of D,
 * and need not hold D. */
bis_status bis_weight_sample(arb_t weight, bis_weight_draws *draws, const bis_bigraph *graph,
                             bis_set set, const fmpq_t lambda, const bis_weight_accuracy *accuracy,
                             bis_context *context);

BIS_END_DECLS

#endif
