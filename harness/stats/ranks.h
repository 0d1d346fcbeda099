/* Comparing two sets of measurements by their ranks. Both must be sorted, and neither empty. */
#ifndef BIS_STATS_RANKS_H
#define BIS_STATS_RANKS_H

#include "harness/stats/median.h"

typedef struct {
    double u;       /* pairs in which the first sample is larger, ties counting a half */
    double p_value; /* two-sided */
} rank_test;

/* The Mann-Whitney test: exact for up to 50 samples a side without ties, otherwise by the normal
 * approximation with corrections for ties and continuity. */
rank_test mann_whitney(const double *first, size_t first_count, const double *second,
                       size_t second_count);

/* The ratio of the medians of positive samples, first over second. The interval holds the factors
 * that the Mann-Whitney test does not reject (Hodges and Lehmann), and the ratio itself. */
interval_estimate ratio_estimate(const double *first, size_t first_count, const double *second,
                                 size_t second_count);

#endif
