/* A proven interval for ln Z, and what it certifies. */
#ifndef BIS_BOUNDS_INTERVAL_H
#define BIS_BOUNDS_INTERVAL_H

#include "kernels/core/context.h"
#include "kernels/core/flint.h"

BIS_BEGIN_DECLS

/* Holds ln Z. Both ends stay outside it when printed to 17 digits. */
typedef struct {
    double lower, upper;
} bis_interval;

bis_interval bis_interval_of_ball(const arb_t ball);
bis_interval bis_interval_meet(bis_interval a, bis_interval b);

/* Whether 1 - eps <= Z / exp(log_z) <= 1 + eps is proven. */
bool bis_interval_certifies(bis_interval bounds, double log_z, double eps);

/* The point of the interval nearest to `log_z` that it certifies; or else just the nearest. */
double bis_interval_nearest(bis_interval bounds, double log_z, double eps);

/* ln(1 + factor lambda). */
void bis_log_one_plus(arb_t result, ulong factor, const fmpq_t lambda);

BIS_END_DECLS

#endif
