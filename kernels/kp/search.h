/* The search for a criterion's constants. It runs in floating point and proves nothing. */
#ifndef BIS_KP_SEARCH_H
#define BIS_KP_SEARCH_H

#include "kernels/kp/kp.h"

typedef enum { BIS_KOTECKY_PREISS, BIS_FERNANDEZ_PROCACCI } bis_kp_criterion;

static inline const bis_kp_sums *bis_kp_sums_of(const bis_kp_counts *counts,
                                                bis_kp_criterion criterion) {
    return criterion == BIS_KOTECKY_PREISS ? &counts->incompatible : &counts->covering;
}

/* Sets the check's unknown constants. For Fernandez-Procacci the unknown is always a. */
bis_status bis_kp_search(bis_kp_check *check, bis_kp_criterion criterion, bis_kp_unknowns unknowns,
                         const bis_kp_counts *counts, const fmpq_t lambda, bis_context *context);

#endif
