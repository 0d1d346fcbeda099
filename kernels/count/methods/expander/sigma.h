/* Decides how much work a bound on sigma is worth to a certificate, and does it. */
#ifndef BIS_COUNT_METHODS_EXPANDER_SIGMA_H
#define BIS_COUNT_METHODS_EXPANDER_SIGMA_H

#include "kernels/count/methods/expander/outlook.h"

typedef struct {
    bis_outlook proven;
    bis_outlook probable;               /* the same, unless a randomised test has lowered sigma */
    double sigma_upper, sigma_probable; /* NaN if that bound was not sought, or not found */
    bool fell_short; /* the computed sigma promises a guarantee, and these bounds on it do not */
    bool cut_short;  /* by a limit */
} bis_sigma_outlooks;

/* Takes about `seconds` at most. A limit that it meets does not fail the context. */
void bis_sigma_outlooks_init(bis_sigma_outlooks *outlooks, const bis_profile *profile,
                             const bis_count_request *request, double seconds,
                             bis_context *context);

#endif
