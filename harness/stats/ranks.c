#include "harness/stats/ranks.h"

#include "kernels/core/flint.h"

#include <math.h>
#include <stdbool.h>

enum { MOST_EXACT = 50 };

/* P(U <= u) for each u up to half the pairs, if both samples have one continuous distribution. */
typedef struct {
    size_t m, n;
    bool exact;
    double cumulative[MOST_EXACT * MOST_EXACT / 2 + 1];
} null_distribution;

/* The orderings with each U are the coefficients of the Gaussian binomial (m + n choose m). They
 * are below 2^97, so the products and quotients by 1 - q^k are exact in 128 bits. */
static void null_distribution_init(null_distribution *null, size_t m, size_t n) {
    *null = (null_distribution){.m = m, .n = n, .exact = m <= MOST_EXACT && n <= MOST_EXACT};
    if (!null->exact) {
        return;
    }
    __extension__ __int128 orderings[MOST_EXACT * MOST_EXACT / 2 + 1] = {1};
    const size_t half = m * n / 2;
    double total = 1;
    for (size_t i = 1; i <= m; i++) {
        for (size_t u = half; u >= n + i; u--) {
            orderings[u] -= orderings[u - n - i];
        }
        for (size_t u = i; u <= half; u++) {
            orderings[u] += orderings[u - i];
        }
        total = total * (double)(n + i) / (double)i;
    }
    double sum = 0;
    for (size_t u = 0; u <= half; u++) {
        sum += (double)orderings[u];
        null->cumulative[u] = sum / total;
    }
}

/* `ties` is the sum of t^3 - t over the groups of t equal values. */
static double lower_tail(const null_distribution *null, double u, double ties) {
    if (null->exact && ties == 0) {
        return null->cumulative[(size_t)u];
    }
    const double pairs = (double)null->m * (double)null->n;
    const double all = (double)(null->m + null->n);
    const double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
    return variance <= 0 ? 1 : erfc((pairs / 2 - u - 0.5) / sqrt(2 * variance)) / 2;
}

/* Steps past the samples that do not exceed `value`, and counts them. */
static size_t take_up_to(double value, const double *sorted, size_t count, size_t *place) {
    const size_t start = *place;
    while (*place < count && sorted[*place] <= value) {
        ++*place;
    }
    return *place - start;
}

rank_test mann_whitney(const double *first, size_t first_count, const double *second,
                       size_t second_count) {
    double u = 0;
    double ties = 0;
    for (size_t i = 0, j = 0; i < first_count || j < second_count;) {
        const double value =
            fmin(i < first_count ? first[i] : INFINITY, j < second_count ? second[j] : INFINITY);
        const double ours = (double)take_up_to(value, first, first_count, &i);
        const double theirs = (double)take_up_to(value, second, second_count, &j);
        u += ours * ((double)j - theirs / 2);
        ties += pow(ours + theirs, 3) - (ours + theirs);
    }
    null_distribution null;
    null_distribution_init(&null, first_count, second_count);
    const double smaller = fmin(u, (double)first_count * (double)second_count - u);
    return (rank_test){.u = u, .p_value = fmin(1, 2 * lower_tail(&null, smaller, ties))};
}

interval_estimate ratio_estimate(const double *first, size_t first_count, const double *second,
                                 size_t second_count) {
    const size_t pairs = first_count * second_count;
    double *ratios = flint_malloc(pairs * sizeof *ratios);
    for (size_t i = 0; i < pairs; i++) {
        ratios[i] = first[i / second_count] / second[i % second_count];
    }
    sort_samples(ratios, pairs);
    null_distribution null;
    null_distribution_init(&null, first_count, second_count);
    size_t dropped = 0;
    while (dropped + 1 <= pairs / 2 &&
           1 - 2 * lower_tail(&null, (double)dropped + 1, 0) >= WANTED_CONFIDENCE) {
        dropped++;
    }
    const double value =
        median_estimate(first, first_count).value / median_estimate(second, second_count).value;
    const interval_estimate ratio = {.value = value,
                                     .low = fmin(value, ratios[dropped]),
                                     .high = fmax(value, ratios[pairs - 1 - dropped]),
                                     .confidence = 1 - 2 * lower_tail(&null, (double)dropped, 0)};
    flint_free(ratios);
    return ratio;
}
