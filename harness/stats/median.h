/* The median of repeated measurements, with an interval that assumes no distribution. */
#ifndef BIS_STATS_MEDIAN_H
#define BIS_STATS_MEDIAN_H

#include <stddef.h>

#define WANTED_CONFIDENCE 0.95

/* `confidence` is the chance that such an interval covers the true value. It is below
 * WANTED_CONFIDENCE when the samples are too few, and the interval is then the widest they give. */
typedef struct {
    double value, low, high;
    double confidence;
} interval_estimate;

void sort_samples(double *samples, size_t count);

/* The narrowest symmetric pair of order statistics that reaches WANTED_CONFIDENCE, which takes six
 * samples. They must be sorted, and at least one. */
interval_estimate median_estimate(const double *sorted, size_t count);

/* Of positive values; NaN if there are none. */
double geometric_mean(const double *values, size_t count);

#endif
