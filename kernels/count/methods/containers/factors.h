/* The factors of Theorem 3's sum: u(A) = D(A) q^|N(A)| for each container, and Xi for each 2-linked
 * component of a remainder. */
#ifndef BIS_COUNT_METHODS_CONTAINERS_FACTORS_H
#define BIS_COUNT_METHODS_CONTAINERS_FACTORS_H

#include "kernels/count/methods/containers/collections.h"
#include "kernels/count/methods/containers/container_sum.h"
#include "kernels/series/series.h"

/* For each factor, the value to use, and proven bounds on the true one. */
typedef struct {
    arb_ptr value, lower, upper;
    slong count;
    uint32_t inexact; /* how many are not summed whole */
} bis_factor_values;

typedef struct {
    const bis_container_sum_request *request;
    const bis_collections *collections;
    slong precision;
    arb_t lambda, q;
    bis_factor_values containers, components;
    arb_ptr expansions[BIS_MAX_ORDER + 1]; /* the components at each order asked for so far */
    double *deviations;                    /* relative, of each container's value */
    double effort;                         /* edges times subsets drawn */
    uint64_t samples, streams;             /* subsets drawn, and random streams used up */
} bis_factors;

bis_status bis_factors_init(bis_factors *factors, const bis_container_sum_request *request,
                            const bis_collections *all, bis_context *context);
void bis_factors_clear(bis_factors *factors);

/* With chance 1 - delta, sampling moves the logarithm of the sum by at most `log_error`. */
bis_status bis_factors_weigh_containers(bis_factors *factors, double log_error,
                                        bis_context *context);

bis_status bis_factors_sum_small_components(const bis_factors *factors, bis_context *context);

/* Gives them the value 1. */
bis_status bis_factors_enclose_large_components(const bis_factors *factors, bis_context *context);

/* The exact Xi of the small components, and the series of the others. `factors` owns the vector. */
arb_srcptr bis_factors_expand_components(bis_factors *factors, uint32_t order,
                                         bis_context *context);

/* ln Z from those factors, as `round` makes a double of it. */
double bis_factors_log_total(const bis_factors *factors, arb_srcptr containers,
                             arb_srcptr components, double (*round)(const arb_t ball));

/* Z, if every factor is exact. */
bis_status bis_factors_exact_total(fmpq_t value, const bis_factors *factors, bis_context *context);

/* The standard error that sampling gives ln Z, estimated with those values of the components. */
double bis_factors_deviation(const bis_factors *factors, arb_srcptr components);

/* The parts of the error in ln Z. */
typedef struct {
    double series_bound;     /* proven, given the containers' values */
    double series, sampling; /* estimated */
} bis_sum_errors;

/* For a sum that is not exact, fills in log_z, the order, the guarantee and the error. */
bis_sum_errors bis_factors_set_guarantee(bis_container_sum *sum, bis_factors *factors,
                                         double sampling_bound, bis_context *context);

/* Estimates how much of ln Z lies in expanding polymers too large for a series of that order,
 * to which the components must have been expanded. */
bis_status bis_factors_large_polymer_weight(double *unseen, const bis_factors *factors,
                                            uint32_t order, bis_context *context);

static inline bool bis_factors_sums_whole(const bis_factors *factors, uint32_t component) {
    return !factors->request->shortcut &&
           factors->collections->components.entries[component].length <=
               factors->request->exact_size;
}

#endif
