/* The variants of the polymer census. */
#ifndef BIS_POLYMERS_VARIANTS_H
#define BIS_POLYMERS_VARIANTS_H

#include "kernels/core/registry.h"
#include "kernels/polymers/polymers.h"

#include <math.h>

typedef struct {
    bis_model model;  /* its size cap is at most n */
    bool keeps_all;   /* from bis_rule_plainly_keeps_all() */
    bis_table counts; /* the answer, under the keys (|A|, |N(A)|) */
} bis_polymers_job;

typedef BIS_ROW_OF(bis_polymers_job) bis_polymers_variant;

/* The reference comes first. */
#define BIS_POLYMERS_VARIANTS(ROW)                                                                 \
    ROW(bis_polymers_walk)                                                                         \
    ROW(bis_polymers_bulk)

#define BIS_DECLARE(row) extern const bis_polymers_variant row;
BIS_POLYMERS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

/* The forecast of a variant that is the default only where no other applies. */
static inline double bis_polymers_last_resort(bis_polymers_job *job, double to_beat,
                                              bis_context *context) {
    (void)job;
    (void)to_beat;
    (void)context;
    return INFINITY;
}

#endif
