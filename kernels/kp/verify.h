/* Ratios and verdicts from the integer counts, in ball arithmetic. */
#ifndef BIS_KP_VERIFY_H
#define BIS_KP_VERIFY_H

#include "kernels/kp/search.h"

/* Fills in the findings for all the constants within the check's balls. */
bis_status bis_kp_decide(bis_kp_check *check, bis_kp_criterion criterion,
                         const bis_kp_counts *counts, const fmpq_t lambda, bis_context *context);

#endif
