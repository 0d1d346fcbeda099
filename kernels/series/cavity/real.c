/* The cavity variants in floating point. */
#include "kernels/core/number.h"
#include "kernels/series/variants.h"

typedef double number;
typedef double wide_number;
typedef char ring;

static inline number add(const ring *unused, number a, number b) {
    (void)unused;
    return a + b;
}

static inline number subtract(const ring *unused, number a, number b) {
    (void)unused;
    return a - b;
}

static inline number multiply(const ring *unused, number a, number b) {
    (void)unused;
    return a * b;
}

static inline number narrow(const ring *unused, wide_number sum) {
    (void)unused;
    return sum;
}

#include "kernels/series/cavity/recursion.h"
#include "kernels/series/cavity/shortcuts.h"

#include "kernels/series/cavity/roots.h"

static void fill_first_odds(number *first_odds, uint32_t d, const fmpq_t lambda) {
    arb_t odds;
    arb_t u;
    arb_init(odds);
    arb_init(u);
    arb_set_fmpq(odds, lambda, BIS_PRECISION);
    arb_add_ui(u, odds, 1, BIS_PRECISION);
    for (uint32_t degree = 0; degree <= d; degree++) {
        first_odds[degree] = bis_ball_midpoint(odds);
        arb_div(odds, odds, u, BIS_PRECISION);
    }
    arb_clear(u);
    arb_clear(odds);
}

static bis_status estimate(double *terms, const bis_series_job *job, bool tuned,
                           bis_context *context) {
    const bis_series_request *request = job->request;
    const uint32_t d = request->model.graph->d;
    bis_pool pool = bis_pool_of(context);
    number *first_odds = bis_pool_alloc(&pool, 2 * ((size_t)d + 1), sizeof *first_odds);
    bis_cavity_plan plan;
    if (!pool.failed && bis_cavity_plan_init(&plan, job, tuned, &pool) == BIS_OK) {
        fill_first_odds(first_odds, d, job->lambda);
        sum_over_roots(terms, (recursion){.plan = &plan,
                                          .first_odds = first_odds,
                                          .occupancy = first_odds[1],
                                          .lambda = first_odds[0],
                                          .context = context});
        for (uint32_t k = 1; k <= request->order; k++) {
            terms[k - 1] /= k;
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bis_status bis_cavity_estimate(double *terms, const bis_series_job *job, bis_context *context) {
    return estimate(terms, job, false, context);
}

bis_status bis_cavity_tuned_estimate(double *terms, const bis_series_job *job,
                                     bis_context *context) {
    return estimate(terms, job, true, context);
}
