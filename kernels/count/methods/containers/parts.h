/* The factors of Theorem 3's sum: u(A) = D(A) q^|N(A)| for each container, and Xi for each piece.
 */
#ifndef BIS_COUNT_METHODS_CONTAINERS_PARTS_H
#define BIS_COUNT_METHODS_CONTAINERS_PARTS_H

#include "kernels/count/methods/containers/collections.h"
#include "kernels/count/methods/containers/container_sum.h"
#include "kernels/series/series.h"

/* For each factor, the value to use, and proven bounds on the true one. */
typedef struct {
    arb_ptr value, lower, upper;
    slong count;
    uint32_t inexact; /* how many are not summed whole */
} bis_factors;

typedef struct {
    const bis_container_sum_request *request;
    const bis_collections *collections;
    slong precision;
    arb_t lambda, q;
    bis_factors containers, pieces;
    arb_ptr expansions[BIS_MAX_ORDER + 1]; /* the pieces at each order asked for so far */
    double *deviations;                    /* relative, of each container's value */
    double effort;                         /* edges times subsets drawn */
    uint64_t samples, streams;             /* subsets drawn, and random streams used up */
} bis_parts;

bis_status bis_parts_init(bis_parts *parts, const bis_container_sum_request *request,
                          const bis_collections *all, bis_context *context);
void bis_parts_clear(bis_parts *parts);

/* With chance 1 - delta, sampling moves the logarithm of the sum by at most `log_error`. */
bis_status bis_parts_weigh_containers(bis_parts *parts, double log_error, bis_context *context);

bis_status bis_parts_sum_small_pieces(const bis_parts *parts, bis_context *context);

/* Gives them the value 1. */
bis_status bis_parts_enclose_large_pieces(const bis_parts *parts, bis_context *context);

/* The exact Xi of the small pieces, and the series of the others. The vector is the parts'. */
arb_srcptr bis_parts_expand_pieces(bis_parts *parts, uint32_t order, bis_context *context);

/* ln Z from those factors, as `round` makes a double of it. */
double bis_parts_log_total(const bis_parts *parts, arb_srcptr containers, arb_srcptr pieces,
                           double (*round)(const arb_t ball));

/* Z, if every factor is exact. */
bis_status bis_parts_exact_total(fmpq_t value, const bis_parts *parts, bis_context *context);

/* The standard error that sampling gives ln Z, estimated with those values of the pieces. */
double bis_parts_deviation(const bis_parts *parts, arb_srcptr pieces);

/* The parts of the error in ln Z. */
typedef struct {
    double series_bound;     /* proven, given the containers' values */
    double series, sampling; /* estimated */
} bis_errors;

/* For a sum that is not exact, fills in log_z, the order, the guarantee and the error. */
bis_errors bis_parts_judge(bis_container_sum *sum, bis_parts *parts, double sampling_bound,
                           bis_context *context);

/* Estimates how much of ln Z lies in expanding polymers too large for a series of that order,
 * to which the pieces must have been expanded. */
bis_status bis_parts_missed_weight(double *missed, const bis_parts *parts, uint32_t order,
                                   bis_context *context);

static inline bool bis_parts_sums_whole(const bis_parts *parts, uint32_t piece) {
    return !parts->request->shortcut &&
           parts->collections->pieces.entries[piece].length <= parts->request->exact_size;
}

#endif
