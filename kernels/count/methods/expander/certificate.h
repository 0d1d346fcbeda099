/* The narrow interval of method `expander`. It goes through the caps k_0 = 0, 1, 2..., decides at
 * each whether a census, the series and sampling can pay, and meets the intervals that they give.
 *
 * The clock can only stop the censuses. So with plan.max_size set to `counted`, the same order
 * gives the same intervals again. The mathematics is in kernels/bounds/two_phase.h. */
#ifndef BIS_COUNT_METHODS_EXPANDER_CERTIFICATE_H
#define BIS_COUNT_METHODS_EXPANDER_CERTIFICATE_H

#include "kernels/count/methods/expander/sigma.h"

/* It owns no memory, so a copy can be extended on trial. */
typedef struct {
    bis_sigma_outlooks outlooks;
    double deadline;   /* for the censuses and sampling */
    uint32_t max_size; /* no census is taken at a larger cap */
    uint32_t next_cap;
    uint32_t counted;              /* the largest cap at which one was */
    double least_gap;              /* of a lower end so far, with the polymers that it leaves out */
    bis_two_phase_error narrowest; /* the error that has given the narrowest interval */
    bis_interval bounds, probable; /* the second is NaN until chance has been used */
    uint64_t tail_samples;
} bis_certificate;

/* Bounds sigma within `seconds`, if that could narrow the profile's bounds. */
bis_certificate bis_certificate_start(const bis_profile *profile, const bis_count_request *request,
                                      double seconds, double deadline, bis_context *context);

/* Goes through the caps up to `order`. */
bis_status bis_certificate_extend(bis_certificate *certificate, uint32_t order,
                                  bis_context *context);

/* Whether a later cap is hoped to give a guarantee, or to halve the interval. */
bool bis_certificate_can_improve(const bis_certificate *certificate);

/* What stands between it and a guarantee. */
const char *bis_certificate_shortfall(const bis_certificate *certificate);

#endif
