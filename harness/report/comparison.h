/* Two runs, or two variants, point by point. */
#ifndef BIS_REPORT_COMPARISON_H
#define BIS_REPORT_COMPARISON_H

#include "harness/report/dataset.h"

typedef struct {
    const checked_run *results;
    const char *variant; /* a variant, method or vector level to keep to; or NULL */
} comparison_side;

/* Returns {points, unmatched, geometric_mean, regressions, disagreements, warnings}, as
 * docs/results.md describes. A ratio is the second side's time over the first's, and one that is
 * surely above 1 and measured above `allowed` is a regression. */
json_t *compare_sides(const comparison_side *first, const comparison_side *second, double allowed);

void print_comparison(const json_t *comparison);

#endif
