/* Two runs, or two variants, point by point. A ratio is the second side's time over the first's. */
#ifndef BIS_REPORT_COMPARISON_H
#define BIS_REPORT_COMPARISON_H

#include "harness/report/data/checked_run.h"

typedef struct {
    const checked_run *results;
    const char *variant; /* a variant, method or vector level to keep to; or NULL */
} comparison_side;

typedef struct {
    const char *experiment, *label;
    const data_point *first, *second;
    bool both_measured;
    interval_estimate ratio; /* NaN, like the p-value, unless both are measured */
    double p_value;
    bool is_regression, answers_differ;
} point_pair;

typedef struct {
    LIST_OF(point_pair) pairs;
    size_t unmatched, regressions, disagreements;
    double geometric_mean;
    text_list warnings;
} run_comparison;

/* A ratio that is surely above 1, and measured above `allowed`, is a regression. */
run_comparison compare_runs(arena *memory, const comparison_side *first,
                            const comparison_side *second, double allowed);

#endif
