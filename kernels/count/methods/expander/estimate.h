/* Estimates of ln Z from both sides' series, with a guess at each one's error. Nothing here is
 * proven: the constants were fitted to exact counts, and a test measures how often they cover. */
#ifndef BIS_COUNT_METHODS_EXPANDER_ESTIMATE_H
#define BIS_COUNT_METHODS_EXPANDER_ESTIMATE_H

#include "kernels/count/count.h"
#include "kernels/count/profile.h"
#include "kernels/series/series.h"

/* ln Xi of each side, by bis_side, after 0 to `order` terms of one form. */
typedef struct {
    bis_count_form form;
    uint32_t order;
    double log_xi[2][BIS_MAX_ORDER + 1];
} bis_partial_sums;

typedef struct {
    bis_count_form form;
    uint32_t terms;
    double log_z;
    double tail_error;  /* from the terms left out */
    double model_error; /* of the two-phase formula itself, which no further term removes */
    uint32_t warnings;
} bis_estimate;

bis_estimate bis_estimate_at(const bis_partial_sums *sums, uint32_t terms,
                             const bis_profile *profile, double eps);

/* Cuts the series where its terms stop shrinking. */
bis_estimate bis_estimate_best(const bis_partial_sums *sums, const bis_profile *profile,
                               double eps);

static inline double bis_estimate_error(const bis_estimate *estimate) {
    return estimate->tail_error + estimate->model_error;
}

#endif
