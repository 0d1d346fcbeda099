/* Turns the weights of size_table.h into the three errors, under the same rule of rounding. */
#include "kernels/bounds/two_phase.h"

#include "kernels/bounds/size_table.h"
#include "kernels/series/series.h"

#include <math.h>

enum { TILTS_TRIED = 16 };

/* Sets with at most m vertices on their smaller side add polymers of sizes cap + 1 to m, which
 * multiply Xi by at most the exponential of their weight. The others are counted directly. */
static double bound_excess(const bis_size_table *table, uint32_t cap) {
    mag_t added;
    mag_t total;
    mag_init(added);
    mag_init(total);
    double best = INFINITY;
    for (uint32_t m = cap; m < table->length && mag_cmp_2exp_si(added, 10) < 0; m++) {
        mag_expm1(total, added);
        mag_add(total, total, table->beyond + m + 1);
        best = fmin(best, mag_get_d(total));
        mag_add(added, added, table->polymers + m + 1);
    }
    mag_clear(total);
    mag_clear(added);
    return best;
}

/* About the largest u with weights[k] u^k <= target for every k up to cap. Any u would be valid. */
static void choose_tilt(mag_t u, const mag_struct *weights, uint32_t cap, ulong target) {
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

static void tilted_sum(mag_t sum, const mag_struct *weights, uint32_t cap, const mag_t u) {
    mag_zero(sum);
    for (uint32_t k = cap; k >= 1; k--) {
        mag_add(sum, sum, weights + k);
        mag_mul(sum, sum, u);
    }
}

/* A bound that holds for any tilt u >= 1, given the sum of weights[k] u^k. */
typedef void (*tilted_bound)(mag_t bound, const mag_t sum, const mag_t u, ulong power);

static void least_over_tilts(mag_t best, tilted_bound bound_at, const mag_struct *weights,
                             uint32_t cap, ulong target, ulong power) {
    mag_t widest;
    mag_t u;
    mag_t sum;
    mag_t bound;
    mag_init(widest);
    mag_init(u);
    mag_init(sum);
    mag_init(bound);
    choose_tilt(widest, weights, cap, target);
    mag_inf(best);
    for (ulong step = 1; step <= TILTS_TRIED; step++) {
        mag_mul_ui(u, widest, step);
        mag_div_ui(u, u, TILTS_TRIED);
        tilted_sum(sum, weights, cap, u);
        if (mag_cmp_2exp_si(u, 0) >= 0) {
            bound_at(bound, sum, u, power);
            mag_min(best, best, bound);
        }
    }
    mag_clear(bound);
    mag_clear(sum);
    mag_clear(u);
    mag_clear(widest);
}

/* The chance that a configuration has `size` or more vertices, by Markov's inequality for u^size.
 * Raising a polymer's weight by x raises ln Xi by at most x. */
static void markov_bound(mag_t bound, const mag_t sum, const mag_t u, ulong size) {
    mag_t inverse;
    mag_init(inverse);
    mag_inv(inverse, u);
    mag_exp(bound, sum);
    bis_mag_mul_power(bound, inverse, size);
    mag_clear(inverse);
}

/* With F the sum, Kotecky and Preiss's condition holds for f = F |gamma| and g = G |gamma| where
 * e^(F + G) = u, if that makes G >= 0. Then the clusters of `size` or more vertices that are
 * incompatible with one vertex add up to at most F e^(-G size). */
static void cluster_bound(mag_t bound, const mag_t sum, const mag_t u, ulong size) {
    mag_exp(bound, sum);
    mag_div(bound, bound, u);
    if (mag_cmp_2exp_si(bound, 0) > 0) {
        mag_inf(bound);
    } else {
        mag_pow_ui(bound, bound, size);
        mag_mul(bound, bound, sum);
    }
}

/* Keep of each phase the sets with at most m vertices on its minority side. Those kept by both have
 * at most m on each side, and M is at least 2 (1 + lambda)^n. */
static double bound_deficit(const bis_size_table *table, uint32_t cap) {
    const uint32_t n = table->facts->n;
    mag_t term;
    mag_t small_sets;
    mag_t overlap;
    mag_t lost;
    mag_init(term);
    mag_init(small_sets);
    mag_init(overlap);
    mag_init(lost);
    mag_one(term);
    double best = INFINITY;
    for (uint32_t m = 0, next = 0; m <= n && mag_get_d(overlap) < best; m++) {
        mag_add(small_sets, small_sets, term);
        mag_mul_ui(term, term, n - m);
        mag_div_ui(term, term, m + 1);
        mag_mul(term, term, table->lambda);
        if (m == next) {
            next += 1 + m / 16;
            mag_mul(overlap, small_sets, small_sets);
            bis_mag_mul_power(overlap, table->q, n);
            mag_mul_2exp_si(overlap, overlap, -1);
            mag_zero(lost);
            if (cap > 0) {
                least_over_tilts(lost, markov_bound, table->polymers, cap, m + 1, m + 1);
            }
            mag_add(lost, lost, overlap);
            best = fmin(best, mag_get_d(lost));
        }
    }
    mag_clear(lost);
    mag_clear(overlap);
    mag_clear(small_sets);
    mag_clear(term);
    return best;
}

/* A lower bound on |N(N(v))|. Of the d(d-1) paths that leave v, at most c end at one vertex. */
static uint64_t least_reach(const bis_expansion *facts) {
    const uint64_t d = facts->d;
    const uint64_t by_paths = d == 1 ? 1 : 1 + d * (d - 1) / facts->codegree;
    const uint64_t by_expansion = bis_neighborhood_floor(facts, facts->d);
    return by_paths > by_expansion ? by_paths : by_expansion;
}

/* A polymer is incompatible with x if it holds x or a vertex linked to x, and a cluster is
 * incompatible with all of some N(N(v)). */
static double bound_remainder(const bis_size_table *table, uint32_t cap) {
    const bis_expansion *facts = table->facts;
    mag_struct *incompatible = _mag_vec_init(cap + 1);
    mag_t bound;
    mag_init(bound);
    for (uint32_t k = 1; k <= cap; k++) {
        mag_mul_ui(incompatible + k, table->polymers + k, k * (bis_linked_degree(facts) + 1));
        mag_div_ui(incompatible + k, incompatible + k, facts->n);
        mag_min(incompatible + k, incompatible + k, table->polymers + k);
    }
    if (cap > 0) {
        least_over_tilts(bound, cluster_bound, incompatible, cap, 1, cap + 1);
    }
    mag_mul_ui(bound, bound, facts->n);
    mag_div_ui(bound, bound, least_reach(facts));
    const double remainder = mag_get_d(bound);
    mag_clear(bound);
    _mag_vec_clear(incompatible, cap + 1);
    return remainder;
}

bis_status bis_two_phase_errors(bis_two_phase_error *errors, const bis_expansion *facts,
                                const fmpq_t lambda, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    bis_size_table table;
    bis_size_table_init(&table, facts, lambda, BIS_LARGEST_CAP + 1, &pool);
    for (uint32_t cap = 0; cap <= BIS_LARGEST_CAP; cap++) {
        errors[cap] = (bis_two_phase_error){INFINITY, INFINITY, INFINITY, INFINITY};
        if (cap < table.length && !bis_stopped(context)) {
            errors[cap] = (bis_two_phase_error){
                bound_excess(&table, cap), bound_deficit(&table, cap), bound_remainder(&table, cap),
                mag_get_d(table.polymers + cap + 1)};
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* On the sets that M counts, both measures give a set at least its weight over max(Z, M). */
double bis_two_phase_distance(const bis_two_phase_error *error) {
    return fmin(1, nextafter(error->excess + error->deficit, INFINITY));
}

bis_status bis_two_phase_log_xi(arb_t log_xi, const bis_bigraph *graph, uint32_t cap,
                                const bis_two_phase_error *error, const fmpq_t lambda,
                                const char *variant, bis_context *context) {
    fmpq *terms = _fmpq_vec_init(cap + 1);
    bis_rule rule = {0};
    if (cap > 0 && bis_rule_init(&rule, BIS_RULE_ALL, NULL, graph->n, context) == BIS_OK) {
        /* The cap changes no term up to L_cap. */
        const bis_series_request request = {
            .model = {graph, &rule, BIS_ANY_SIZE, NULL}, .order = cap, .variant = variant};
        bis_series_exact(terms, NULL, &request, lambda, context);
    }
    arb_t term;
    arb_init(term);
    arb_zero(log_xi);
    mag_set_d(arb_radref(log_xi), error->remainder);
    for (uint32_t k = 0; k < cap; k++) {
        arb_set_fmpq(term, terms + k, BIS_PRECISION);
        arb_add(log_xi, log_xi, term, BIS_PRECISION);
    }
    arb_clear(term);
    bis_rule_clear(&rule);
    _fmpq_vec_clear(terms, cap + 1);
    return bis_status_of(context);
}
