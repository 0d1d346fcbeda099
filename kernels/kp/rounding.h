/* A check's numbers as doubles that may be printed beside its verdict. */
#ifndef BIS_KP_ROUNDING_H
#define BIS_KP_ROUNDING_H

#include "kernels/kp/search.h"

/* NAN stands for a number that a double cannot hold. */
typedef struct {
    /* The verdict is proven for these too, and for any decimals that read back as them. They are
     * the nearest doubles unless the ratio is within rounding of 1; then F and G may move by a
     * billionth of themselves, and are NAN if that is not enough. */
    double f, g, tilt;
    double ratio; /* above 1 if the verdict is `fails` */
    double log_ratio;
} bis_kp_rounded;

bis_kp_rounded bis_kp_round(const bis_kp_check *check, bis_kp_criterion criterion,
                            const bis_kp_counts *counts, const fmpq_t lambda, bis_context *context);

#endif
