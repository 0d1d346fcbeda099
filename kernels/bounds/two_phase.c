/* Turns the weights of size_table.h into the three errors, under the same rule of rounding. */
#include "kernels/bounds/two_phase.h"

#include "kernels/bounds/size_table.h"
#include "kernels/containers/bound/bound.h"

#include <math.h>

enum { TILTS_TRIED = 16 };
_Static_assert((int)BIS_LARGEST_CAP < (int)BIS_SMALL_SIZES, "the table must pass every cap");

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
        mag_log1p(total, total);
        best = fmin(best, mag_get_d(total));
        mag_add(added, added, table->polymers + m + 1);
    }
    mag_clear(total);
    mag_clear(added);
    return best;
}

/* The chance that a configuration has `size` or more vertices, by Markov's inequality for u^size
 * with any u >= 1. Raising a polymer's weight by x raises ln Xi by at most x. */
static void bound_large_configurations(mag_t best, const mag_struct *weights, uint32_t cap,
                                       ulong size) {
    mag_t widest;
    mag_t u;
    mag_t bound;
    mag_init(widest);
    mag_init(u);
    mag_init(bound);
    bis_widest_tilt(widest, weights, cap, size);
    mag_inf(best);
    for (ulong step = 1; step <= TILTS_TRIED; step++) {
        mag_mul_ui(u, widest, step);
        mag_div_ui(u, u, TILTS_TRIED);
        if (mag_cmp_2exp_si(u, 0) >= 0) {
            bis_tilted_sum(bound, weights, cap, u);
            mag_exp(bound, bound);
            mag_inv(u, u);
            bis_mag_mul_power(bound, u, size);
            mag_min(best, best, bound);
        }
    }
    mag_clear(bound);
    mag_clear(u);
    mag_clear(widest);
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
                bound_large_configurations(lost, table->polymers, cap, m + 1);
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

static bis_two_phase_error error_of(const bis_size_table *table, uint32_t cap, double excess) {
    return (bis_two_phase_error){excess, bound_deficit(table, cap),
                                 bis_series_remainder(table->polymers, table->incompatible, cap),
                                 mag_get_d(table->polymers + cap + 1)};
}

bis_status bis_two_phase_errors(bis_two_phase_error *errors, const bis_expansion *facts,
                                const fmpq_t lambda, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    bis_size_table table;
    bis_size_table_init(&table, facts, lambda, facts->n, &pool);
    for (uint32_t cap = 0; cap <= BIS_LARGEST_CAP; cap++) {
        errors[cap] = bis_two_phase_unknown();
        if (cap < table.length && !bis_stopped(context)) {
            errors[cap] = error_of(&table, cap, bound_excess(&table, cap));
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* Z <= (1 + lambda)^n times the sum over the sides of Xi_0 e^T + G, and Xi_0 >= 1. */
static double excess_by_containers(const bis_expansion *facts, const bis_census *census,
                                   uint32_t cap, const fmpq_t lambda, bis_context *context) {
    bis_container_bound_request request =
        bis_container_bound_defaults(facts->n, facts->d, facts->sigma_squared, lambda);
    request.census = census;
    request.max_size = cap;
    bis_container_excess found;
    bis_container_excess_of(&found, &request, context);
    return found.excess;
}

bis_status bis_two_phase_sharpen(bis_two_phase_error *error, const bis_expansion *facts,
                                 const bis_census *census, uint32_t cap, const fmpq_t lambda,
                                 bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    bis_size_table table;
    bis_size_table_init(&table, facts, lambda, cap + 1, &pool);
    const double excess = excess_by_containers(facts, census, cap, lambda, context);
    if (!bis_stopped(context)) {
        bis_size_table_use_census(&table, census, cap + 1);
        *error = bis_two_phase_lesser(*error, error_of(&table, cap, excess));
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* On the sets that M counts, both measures give a set at least its weight over max(Z, M), and
 * (1 - deficit) e^-excess >= 1 - deficit - excess. */
double bis_two_phase_distance(const bis_two_phase_error *error) {
    return fmin(1, nextafter(error->excess + error->deficit, INFINITY));
}
