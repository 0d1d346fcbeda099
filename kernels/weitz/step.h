/* One step of the recursion in doubles, rounded outwards.
 *
 * `product` is the computed product of `factors` bounds, each at most a hair above 1. The slack
 * covers its roundings and underflow, lambda's rounding, and the step's own three operations. */
#ifndef BIS_WEITZ_STEP_H
#define BIS_WEITZ_STEP_H

#include "kernels/core/number.h"

typedef struct {
    double value; /* 0 if lambda is below 2^-500, and 2^500 if it is above that */
    double trust; /* 0 in the last case, where only 0 is below the chance of being vacant; else 1 */
} bis_weitz_fugacity;

static inline bis_weitz_fugacity bis_weitz_fugacity_of(const fmpq_t lambda) {
    const double value = bis_rational_to_double(lambda);
    return value >= 0x1p500 ? (bis_weitz_fugacity){0x1p500, 0}
                            : (bis_weitz_fugacity){value < 0x1p-500 ? 0 : value, 1};
}

/* 1 plus or minus this is exact. */
static inline double bis_weitz_slack(uint32_t factors) {
    return (factors + 8) * 0x1p-52;
}

/* At most 1 / (1 + lambda P), given upper bounds on the factors of P. */
static inline double bis_least_vacancy(bis_weitz_fugacity lambda, double product,
                                       uint32_t factors) {
    return lambda.trust * (1 - bis_weitz_slack(factors)) / (1 + lambda.value * product);
}

/* At least 1 / (1 + lambda P), given lower bounds on the factors of P. */
static inline double bis_most_vacancy(bis_weitz_fugacity lambda, double product, uint32_t factors) {
    return (1 + bis_weitz_slack(factors)) / (1 + lambda.value * product);
}

/* Bounds on P itself, for a root. */
static inline double bis_least_product(double product, uint32_t factors) {
    return product < 0x1p-900 ? 0 : product * (1 - bis_weitz_slack(factors));
}

static inline double bis_most_product(double product, uint32_t factors) {
    const double most = product < 0x1p-900 ? 0x1p-899 : product * (1 + bis_weitz_slack(factors));
    return most < 1 ? most : 1;
}

#endif
