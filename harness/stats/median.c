#include "harness/stats/median.h"

#include <math.h>
#include <stdlib.h>

static int compare_samples(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

void sort_samples(double *samples, size_t count) {
    qsort(samples, count, sizeof *samples, compare_samples);
}

/* The chance that exactly `below` of `count` samples fall under the true median. */
static double chance_below(size_t below, size_t count) {
    const double n = (double)count;
    const double k = (double)below;
    return exp(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) - n * M_LN2);
}

interval_estimate median_estimate(const double *sorted, size_t count) {
    size_t dropped = 0;
    double confidence = 1 - 2 * chance_below(0, count);
    while (confidence - 2 * chance_below(dropped + 1, count) >= WANTED_CONFIDENCE) {
        confidence -= 2 * chance_below(++dropped, count);
    }
    return (interval_estimate){.value = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
                               .low = sorted[dropped],
                               .high = sorted[count - 1 - dropped],
                               .confidence = fmax(confidence, 0)};
}

double geometric_mean(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += log(values[i]);
    }
    return count == 0 ? NAN : exp(sum / (double)count);
}
