/* With I_k for incompatible[k] and W_k for weights[k], let
 *
 *     F(z) = sum I_k z^k e^(k F(z))        R(z) = sum W_k z^k e^(k F(z)).
 *
 * Coefficient m of R bounds the clusters of m vertices, each counted once for each of its polymers.
 * The next few coefficients are worked out, and the rest bounded from R at a point beyond 1. Every
 * term is positive, so mag_t's upward rounding keeps them bounds. */
#include "kernels/bounds/remainder.h"

#include "kernels/bounds/size_table.h"

#include <math.h>

enum { EXTRA_TERMS = 12, MOST_TERMS = BIS_LARGEST_CAP + EXTRA_TERMS, TILTS_TRIED = 16 };

void bis_widest_tilt(mag_t u, const mag_struct *weights, uint32_t cap, ulong target) {
    mag_t candidate;
    mag_init(candidate);
    mag_inf(u);
    for (uint32_t k = 1; k <= cap; k++) {
        mag_set_ui(candidate, target);
        mag_div(candidate, candidate, weights + k);
        mag_root(candidate, candidate, k);
        mag_min(u, u, candidate);
    }
    mag_clear(candidate);
}

void bis_tilted_sum(mag_t sum, const mag_struct *weights, uint32_t cap, const mag_t u) {
    mag_zero(sum);
    for (uint32_t k = cap; k >= 1; k--) {
        mag_add(sum, sum, weights + k);
        mag_mul(sum, sum, u);
    }
}

/* Coefficient m of sum weights[k] z^k e^(k F), where row k of `powers` has e^(k F) below order m.
 */
static void rooted_coefficient(mag_t result, const mag_struct *weights, const mag_struct *powers,
                               uint32_t cap, uint32_t m) {
    mag_zero(result);
    for (size_t k = 1; k <= cap && k <= m; k++) {
        mag_addmul(result, weights + k, powers + k * (MOST_TERMS + 1) + m - k);
    }
}

/* The clusters of cap + 1 to `last` vertices. One of m vertices has at least m / cap polymers. */
static void sum_next_terms(mag_t sum, const mag_struct *weights, const mag_struct *incompatible,
                           uint32_t cap, uint32_t last) {
    const slong room = (slong)(cap + 1) * (MOST_TERMS + 1);
    mag_struct *powers = _mag_vec_init(room);
    mag_struct *derivative = powers; /* row 0 is free: it holds m F_m */
    mag_t term;
    mag_init(term);
    for (size_t k = 1; k <= cap; k++) {
        mag_one(powers + k * (MOST_TERMS + 1));
    }
    for (uint32_t m = 1; m <= last; m++) {
        rooted_coefficient(derivative + m, incompatible, powers, cap, m);
        mag_mul_ui(derivative + m, derivative + m, m);
        for (size_t k = 1; k <= cap; k++) {
            mag_struct *power = powers + k * (MOST_TERMS + 1);
            for (uint32_t i = 1; i <= m; i++) {
                mag_addmul(power + m, derivative + i, power + m - i);
            }
            mag_mul_ui(power + m, power + m, k);
            mag_div_ui(power + m, power + m, m);
        }
        if (m > cap) {
            rooted_coefficient(term, weights, powers, cap, m);
            mag_div_ui(term, term, (m + cap - 1) / cap);
            mag_add(sum, sum, term);
        }
    }
    mag_clear(term);
    _mag_vec_clear(powers, room);
}

/* For any v, put f = sum I_k v^k and u = v e^-f. Then F(u) <= f, which is Kotecky and Preiss's
 * condition, and R(u) <= sum W_k v^k. If u >= 1, the terms after `last` add up to at most
 * R(u) / u^(last + 1). */
static void bound_later_terms(mag_t best, const mag_struct *weights, const mag_struct *incompatible,
                              uint32_t cap, uint32_t last) {
    mag_t widest;
    mag_t v;
    mag_t inverse;
    mag_t bound;
    mag_init(widest);
    mag_init(v);
    mag_init(inverse);
    mag_init(bound);
    bis_widest_tilt(widest, incompatible, cap, 1);
    mag_inf(best);
    for (ulong step = 1; step <= TILTS_TRIED; step++) {
        mag_mul_ui(v, widest, step);
        mag_div_ui(v, v, TILTS_TRIED);
        bis_tilted_sum(inverse, incompatible, cap, v);
        mag_exp(inverse, inverse);
        mag_div(inverse, inverse, v);
        if (mag_cmp_2exp_si(inverse, 0) <= 0) {
            bis_tilted_sum(bound, weights, cap, v);
            bis_mag_mul_power(bound, inverse, last + 1);
            mag_min(best, best, bound);
        }
    }
    mag_clear(bound);
    mag_clear(inverse);
    mag_clear(v);
    mag_clear(widest);
}

double bis_series_remainder(const mag_struct *weights, const mag_struct *incompatible,
                            uint32_t cap) {
    if (cap == 0) {
        return 0;
    }
    mag_t bound;
    mag_init(bound);
    bound_later_terms(bound, weights, incompatible, cap, cap + EXTRA_TERMS);
    if (mag_is_finite(bound)) {
        sum_next_terms(bound, weights, incompatible, cap, cap + EXTRA_TERMS);
    }
    const double remainder = mag_get_d(bound);
    mag_clear(bound);
    return remainder;
}
