/* Puts Theorem 3's sum together from its collections and factors.
 *
 * Every factor is positive, so the sum grows with each: summing the factors' proven bounds bounds
 * Z. All of it is done in balls, so nothing overflows. */
#include "kernels/core/number.h"
#include "kernels/count/methods/containers/factors.h"

#include <math.h>

enum { MOST_CONTAINERS = 16384 };
static const double SAMPLING_SHARE = 0.9; /* of eps; the rest is for the Xi */
static const double ROUGH_BOUND = 0.25, SERIES_ERROR_PER_BOUND = 16;
static const double AFFORDABLE_EFFORT = 4e11;

/* Where the result is an estimate in any case, a looser bound on sampling may do as well: because
 * the series is off by far more, or because the bound is costly and the error is far below it. */
static double loosen(double bound, bis_sum_errors rough, const bis_factors *factors) {
    const double affordable = ROUGH_BOUND * sqrt(factors->effort / AFFORDABLE_EFFORT);
    const double enough = ROUGH_BOUND * (factors->request->eps / 2) / rough.sampling;
    return fmax(fmax(bound, rough.series / SERIES_ERROR_PER_BOUND), fmin(affordable, enough));
}

static void add_up_inexact(bis_container_sum *sum, bis_factors *factors, bis_context *context) {
    const double tolerance = log1p(factors->request->eps);
    double bound = factors->containers.inexact > 0 ? SAMPLING_SHARE * tolerance : 0;
    if (factors->components.inexact > 0 && bound > 0 && tolerance < ROUGH_BOUND &&
        bis_factors_weigh_containers(factors, ROUGH_BOUND, context) == BIS_OK) {
        const bis_sum_errors rough = bis_factors_set_guarantee(sum, factors, ROUGH_BOUND, context);
        if (rough.series_bound > tolerance - bound) {
            bound = loosen(bound, rough, factors);
        }
        if (bound >= ROUGH_BOUND) {
            return;
        }
    }
    if (bis_factors_weigh_containers(factors, bound, context) == BIS_OK) {
        bis_factors_set_guarantee(sum, factors, bound, context);
    }
}

static void add_up(bis_container_sum *sum, bis_factors *factors, bis_context *context) {
    const bis_factor_values *containers = &factors->containers;
    const bis_factor_values *components = &factors->components;
    if (bis_factors_sum_small_components(factors, context) != BIS_OK ||
        bis_factors_enclose_large_components(factors, context) != BIS_OK) {
        return;
    }
    if (containers->inexact + components->inexact > 0) {
        add_up_inexact(sum, factors, context);
    } else if (bis_factors_weigh_containers(factors, 0, context) == BIS_OK &&
               bis_factors_exact_total(sum->value, factors, context) == BIS_OK) {
        sum->guarantee = BIS_SUM_EXACT;
        sum->log_z =
            bis_factors_log_total(factors, containers->value, components->value, bis_ball_midpoint);
    }
    sum->sampled_containers = containers->inexact;
    sum->samples = factors->samples;
    sum->log_lower =
        bis_factors_log_total(factors, containers->lower, components->lower, bis_ball_lower);
    sum->log_upper =
        bis_factors_log_total(factors, containers->upper, components->upper, bis_ball_upper);
}

static void count_collections(bis_container_sum *sum, const bis_collections *all) {
    arb_t count;
    arb_init(count);
    bis_collections_sum(count, all, NULL, NULL, BIS_PRECISION);
    sum->collections = bis_ball_midpoint(count);
    sum->containers = (uint32_t)all->found.list.count;
    sum->remainders = all->remainder_count;
    arb_clear(count);
}

bis_container_sum_request bis_container_sum_defaults(const bis_bigraph *graph,
                                                     const fmpq_t lambda) {
    return (bis_container_sum_request){.graph = graph,
                                       .lambda = lambda,
                                       .eps = 0.01,
                                       .delta = 0.05,
                                       .seed = 1,
                                       .order = BIS_CHOOSE_ORDER,
                                       .exact_size = BIS_DEFAULT_EXACT_SIZE};
}

bis_status bis_container_sum_init(bis_container_sum *sum, const bis_container_sum_request *request,
                                  bis_context *context) {
    *sum = (bis_container_sum){.guarantee = BIS_SUM_ESTIMATE};
    fmpq_init(sum->value);
    fmpq_init(sum->alpha);
    if (fmpq_sgn(request->lambda) <= 0 || request->exact_size > BIS_MAX_EXACT_SIZE ||
        (request->order > BIS_MAX_ORDER && request->order != BIS_CHOOSE_ORDER)) {
        return bis_fail(context, BIS_INVALID,
                        "the sum over containers needs lambda > 0, an exact size up to %d and an "
                        "order up to %d",
                        BIS_MAX_EXACT_SIZE, BIS_MAX_ORDER);
    }
    bis_collections all;
    if (request->alpha == NULL) {
        bis_collections_init_few(&all, sum->alpha, request->graph, context);
    } else {
        fmpq_set(sum->alpha, request->alpha);
        bis_collections_init(&all, request->graph, sum->alpha, MOST_CONTAINERS, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        count_collections(sum, &all);
        bis_factors factors;
        if (bis_factors_init(&factors, request, &all, context) == BIS_OK) {
            add_up(sum, &factors, context);
        }
        bis_factors_clear(&factors);
    }
    bis_collections_clear(&all);
    return bis_status_of(context);
}

void bis_container_sum_clear(bis_container_sum *sum) {
    fmpq_clear(sum->value);
    fmpq_clear(sum->alpha);
}
