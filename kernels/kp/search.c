/* The logarithm of every sum's ratio is convex in the constants and grows with G, so bisection
 * finds the best ones. It runs on a few sums only; the worst of all sums at the answer joins them,
 * until it is one of them. Everything is in logarithms, so no lambda is too extreme. */
#include "kernels/kp/search.h"

#include "kernels/core/number.h"
#include "kernels/kp/variants.h"

#include <math.h>

enum { BISECTIONS = 64, MOST_ACTIVE = 64, GRID = 1000000 };
static const double LARGEST_G = 4096; /* ln(1/lambda) and ln(lambda) stay below this */
static const double LARGEST_A = 64;   /* only d = 1 wants an a above ln 2 */
static const double G_MARGIN = 1e-3;  /* in grid steps: far above the rounding error */

typedef struct {
    const bis_kp_counts *counts;
    bis_kp_criterion criterion;
    double log_lambda, log_q; /* the first includes the tilt */
    double f, g;
    const uint64_t *active[MOST_ACTIVE];
    size_t active_count;
} problem;

typedef struct {
    double log_ratio;
    double slope; /* in F, or in a */
} evaluation;

static double log_term(const problem *at, bis_kp_class class) {
    return class.size * (at->log_lambda + at->f) + class.neighborhood_size * (at->log_q + at->g);
}

static evaluation evaluate_row(const problem *at, const uint64_t *row) {
    const bis_kp_class *classes = at->counts->classes;
    const uint64_t *count = row + BIS_KP_FIRST_COUNT;
    const bool is_kp = at->criterion == BIS_KOTECKY_PREISS;
    double top = -INFINITY;
    for (uint32_t c = 0; c < at->counts->class_count; c++) {
        top = count[c] > 0 ? fmax(top, log_term(at, classes[c])) : top;
    }
    if (top == -INFINITY) {
        return (evaluation){top, 0};
    }
    double sum = 0;
    double moment = 0;
    for (uint32_t c = 0; c < at->counts->class_count; c++) {
        if (count[c] > 0) {
            const double term = (double)count[c] * exp(log_term(at, classes[c]) - top);
            sum += term;
            moment += term * (is_kp ? classes[c].size : classes[c].neighborhood_size);
        }
    }
    const double right_side = is_kp ? at->f * (double)row[BIS_KP_SUBJECT_SIZE] : expm1(at->g);
    return (evaluation){top + log(sum) - log(right_side),
                        moment / sum - (is_kp ? 1 / at->f : 1 + 1 / right_side)};
}

static evaluation evaluate_active(const problem *at) {
    evaluation worst = {-INFINITY, 0};
    for (size_t i = 0; i < at->active_count; i++) {
        const evaluation next = evaluate_row(at, at->active[i]);
        worst = next.log_ratio > worst.log_ratio ? next : worst;
    }
    return worst;
}

/* Moves the constant, one of the problem's own, to where the ratio is least. */
static void minimize(problem *at, double *constant, double high) {
    double low = 0;
    for (int step = 0; step < BISECTIONS; step++) {
        *constant = (low + high) / 2;
        *(evaluate_active(at).slope > 0 ? &high : &low) = *constant;
    }
}

/* The best F is one over a mean size of polymer, so at most 1. */
static void maximize_g(problem *at, bool f_is_free) {
    double low = 0;
    double high = LARGEST_G;
    for (int step = 0; step < BISECTIONS; step++) {
        at->g = (low + high) / 2;
        if (f_is_free) {
            minimize(at, &at->f, 1);
        }
        *(evaluate_active(at).log_ratio > 0 ? &high : &low) = at->g;
    }
}

static double nearest_positive_step(double value) {
    return fmax(1, round(value * GRID)) / GRID;
}

static void solve_active(problem *at, bis_kp_unknowns unknowns) {
    if (at->criterion == BIS_FERNANDEZ_PROCACCI) {
        minimize(at, &at->g, LARGEST_A);
    } else if (unknowns == BIS_KP_FIND_F) {
        minimize(at, &at->f, 1);
    } else {
        maximize_g(at, unknowns == BIS_KP_FIND_BOTH);
    }
}

/* Returns whether the worst sum was not yet active. */
static bool activate_worst(problem *at) {
    const bis_kp_sums *sums = bis_kp_sums_of(at->counts, at->criterion);
    const uint64_t *worst = NULL;
    double highest = evaluate_active(at).log_ratio;
    for (size_t i = 0; i < sums->count; i++) {
        const uint64_t *row = sums->rows + i * bis_kp_row_length(at->counts);
        const double log_ratio = evaluate_row(at, row).log_ratio;
        if (log_ratio > highest) {
            highest = log_ratio;
            worst = row;
        }
    }
    if (worst == NULL || at->active_count == MOST_ACTIVE) {
        return false;
    }
    at->active[at->active_count++] = worst;
    return true;
}

static void solve(problem *at, bis_kp_unknowns unknowns, bis_context *context) {
    activate_worst(at);
    while (at->active_count > 0 && !bis_stopped(context)) {
        solve_active(at, unknowns);
        if (!activate_worst(at)) {
            break;
        }
    }
}

static void set_from_grid(arb_t constant, double value) {
    arb_set_d(constant, round(value * GRID));
    arb_div_ui(constant, constant, GRID, BIS_PRECISION);
}

static void take_logarithms(problem *at, const arb_t tilt, const fmpq_t lambda) {
    arb_t value, logarithm;
    arb_init(value);
    arb_init(logarithm);
    arb_set_fmpq(value, lambda, BIS_PRECISION);
    arb_log1p(logarithm, value, BIS_PRECISION);
    at->log_q = -bis_ball_midpoint(logarithm);
    arb_log(logarithm, value, BIS_PRECISION);
    arb_add(logarithm, logarithm, tilt, BIS_PRECISION);
    at->log_lambda = fmpq_is_zero(lambda) ? -INFINITY : bis_ball_midpoint(logarithm);
    arb_clear(logarithm);
    arb_clear(value);
}

bis_status bis_kp_search(bis_kp_check *check, bis_kp_criterion criterion, bis_kp_unknowns unknowns,
                         const bis_kp_counts *counts, const fmpq_t lambda, bis_context *context) {
    problem at = {.counts = counts, .criterion = criterion};
    take_logarithms(&at, check->tilt, lambda);
    if (criterion == BIS_FERNANDEZ_PROCACCI) {
        at.g = 1;
        solve(&at, unknowns, context);
        set_from_grid(check->g, nearest_positive_step(at.g));
        return bis_status_of(context);
    }
    at.f = unknowns == BIS_KP_FIND_G ? bis_ball_midpoint(check->f) : 1;
    at.g = unknowns == BIS_KP_FIND_F ? bis_ball_midpoint(check->g) : 0;
    if (unknowns != BIS_KP_FIND_G) {
        solve(&at, unknowns, context);
        at.f = nearest_positive_step(at.f);
        set_from_grid(check->f, at.f);
    }
    if (unknowns != BIS_KP_FIND_F) {
        solve(&at, BIS_KP_FIND_G, context);
        set_from_grid(check->g, fmax(0, floor(at.g * GRID - G_MARGIN)) / GRID);
    }
    return bis_status_of(context);
}
