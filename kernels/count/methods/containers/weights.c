/* The containers' factors, and how the sampling error is shared among them.
 *
 * Errors of two kinds add up in ln Z. A container may be off by a factor exp(r |N(A)| / n): the
 * neighbourhoods in a collection are disjoint, so no term moves by more than exp(r). Or it may be
 * off by an amount e: dropping A from a collection never lowers the rest of its term, so the slope
 * of ln Z in u(A) is at most 1, and ln Z moves by at most e. Light containers take the second. */
#include "kernels/containers/weight/weight.h"
#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/count/methods/containers/factors.h"

#include <math.h>

static const double RELATIVE_SHARE = 0.75;

static void weigh_exactly(bis_factors *factors, uint32_t index, bis_context *context) {
    const bis_factor_values *values = &factors->containers;
    fmpq_t weight;
    fmpq_init(weight);
    bis_weight_exact(weight, factors->request->graph, factors->collections->found.list.sets[index],
                     factors->request->lambda, context);
    arb_set_fmpq(values->value + index, weight, factors->precision);
    arb_set(values->lower + index, values->value + index);
    arb_set(values->upper + index, values->value + index);
    fmpq_clear(weight);
}

static void weigh_by_sampling(bis_factors *factors, uint32_t index, double log_error,
                              bis_context *context) {
    const bis_container_sum_request *request = factors->request;
    const bis_factor_values *values = &factors->containers;
    const bis_set set = factors->collections->found.list.sets[index];
    const double width =
        (double)factors->collections->neighborhood_sizes[index] / request->graph->n;
    bis_random random = bis_random_stream(request->seed, factors->streams++);
    const bis_weight_accuracy accuracy = {.log_error = RELATIVE_SHARE * log_error * width,
                                          .absolute_error =
                                              (1 - RELATIVE_SHARE) * log_error / values->inexact,
                                          .delta = request->delta / values->inexact,
                                          .seed = bis_random_word(&random)};
    bis_weight_draws draws = {0};
    bis_weight_sample(values->value + index, &draws, request->graph, set, request->lambda,
                      &accuracy, context);
    factors->deviations[index] = draws.deviation;
    factors->samples += draws.samples;
    factors->effort += (double)draws.samples * set.size * request->graph->d;
    /* D counts A itself, and at most all of its subsets. */
    arb_pow_ui(values->lower + index, factors->lambda, set.size, factors->precision);
    arb_inv(values->upper + index, factors->q, factors->precision);
    arb_pow_ui(values->upper + index, values->upper + index, set.size, factors->precision);
}

bis_status bis_factors_weigh_containers(bis_factors *factors, double log_error,
                                        bis_context *context) {
    const bis_set *sets = factors->collections->found.list.sets;
    bis_factor_values *values = &factors->containers;
    arb_t scale;
    arb_init(scale);
    for (uint32_t i = 0; i < values->count && !bis_stopped(context); i++) {
        if (sets[i].size > factors->request->exact_size) {
            weigh_by_sampling(factors, i, log_error, context);
        } else if (arb_is_zero(values->value + i)) {
            weigh_exactly(factors, i, context);
        } else {
            continue; /* known from an earlier pass */
        }
        arb_pow_ui(scale, factors->q, factors->collections->neighborhood_sizes[i],
                   factors->precision);
        arb_mul(values->value + i, values->value + i, scale, factors->precision);
        arb_mul(values->lower + i, values->lower + i, scale, factors->precision);
        arb_mul(values->upper + i, values->upper + i, scale, factors->precision);
    }
    arb_clear(scale);
    return bis_status_of(context);
}

/* The errors are independent, so moving each value by its own deviation, up or down at random,
 * moves the sum by about as much as they do. */
double bis_factors_deviation(const bis_factors *factors, arb_srcptr components) {
    enum { TRIALS = 16 };
    const bis_factor_values *values = &factors->containers;
    const double log_z =
        bis_factors_log_total(factors, values->value, components, bis_ball_midpoint);
    arb_ptr moved = _arb_vec_init(values->count);
    bis_random random = bis_random_stream(0, 0);
    double squares = 0;
    for (uint32_t trial = 0; trial < TRIALS && values->inexact > 0; trial++) {
        for (slong i = 0; i < values->count; i++) {
            const double sign = bis_random_below(&random, 2) == 0 ? 1 : -1;
            arb_set_d(moved + i, exp(sign * factors->deviations[i]));
            arb_mul(moved + i, moved + i, values->value + i, BIS_PRECISION);
        }
        squares +=
            pow(bis_factors_log_total(factors, moved, components, bis_ball_midpoint) - log_z, 2);
    }
    _arb_vec_clear(moved, values->count);
    return sqrt(squares / TRIALS);
}
