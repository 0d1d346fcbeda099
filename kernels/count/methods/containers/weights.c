/* The containers' factors, and how the sampling error is shared among them.
 *
 * Errors of two kinds add up in ln Z. A container may be off by a factor exp(r |N(A)| / n): the
 * neighbourhoods in a collection are disjoint, so no term moves by more than exp(r). Or it may be
 * off by an amount e: dropping A from a collection never lowers the rest of its term, so the slope
 * of ln Z in u(A) is at most 1, and ln Z moves by at most e. Light containers take the second. */
#include "kernels/containers/weight/weight.h"
#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/count/methods/containers/parts.h"

#include <math.h>

static const double RELATIVE_SHARE = 0.75;

static void weigh_exactly(bis_parts *parts, uint32_t index, bis_context *context) {
    const bis_factors *factors = &parts->containers;
    fmpq_t weight;
    fmpq_init(weight);
    bis_weight_exact(weight, parts->request->graph, parts->collections->found.list.sets[index],
                     parts->request->lambda, context);
    arb_set_fmpq(factors->value + index, weight, parts->precision);
    arb_set(factors->lower + index, factors->value + index);
    arb_set(factors->upper + index, factors->value + index);
    fmpq_clear(weight);
}

static void weigh_by_sampling(bis_parts *parts, uint32_t index, double log_error,
                              bis_context *context) {
    const bis_container_sum_request *request = parts->request;
    const bis_factors *factors = &parts->containers;
    const bis_set set = parts->collections->found.list.sets[index];
    const double width = (double)parts->collections->neighborhood_sizes[index] / request->graph->n;
    bis_random random = bis_random_stream(request->seed, parts->streams++);
    const bis_weight_accuracy accuracy = {.log_error = RELATIVE_SHARE * log_error * width,
                                          .absolute_error =
                                              (1 - RELATIVE_SHARE) * log_error / factors->inexact,
                                          .delta = request->delta / factors->inexact,
                                          .seed = bis_random_word(&random)};
    bis_weight_draws draws = {0};
    bis_weight_sample(factors->value + index, &draws, request->graph, set, request->lambda,
                      &accuracy, context);
    parts->deviations[index] = draws.deviation;
    parts->samples += draws.samples;
    parts->effort += (double)draws.samples * set.size * request->graph->d;
    /* D counts A itself, and at most all of its subsets. */
    arb_pow_ui(factors->lower + index, parts->lambda, set.size, parts->precision);
    arb_inv(factors->upper + index, parts->q, parts->precision);
    arb_pow_ui(factors->upper + index, factors->upper + index, set.size, parts->precision);
}

bis_status bis_parts_weigh_containers(bis_parts *parts, double log_error, bis_context *context) {
    const bis_set *sets = parts->collections->found.list.sets;
    bis_factors *factors = &parts->containers;
    arb_t scale;
    arb_init(scale);
    for (uint32_t i = 0; i < factors->count && !bis_stopped(context); i++) {
        if (sets[i].size > parts->request->exact_size) {
            weigh_by_sampling(parts, i, log_error, context);
        } else if (arb_is_zero(factors->value + i)) {
            weigh_exactly(parts, i, context);
        } else {
            continue; /* known from an earlier pass */
        }
        arb_pow_ui(scale, parts->q, parts->collections->neighborhood_sizes[i], parts->precision);
        arb_mul(factors->value + i, factors->value + i, scale, parts->precision);
        arb_mul(factors->lower + i, factors->lower + i, scale, parts->precision);
        arb_mul(factors->upper + i, factors->upper + i, scale, parts->precision);
    }
    arb_clear(scale);
    return bis_status_of(context);
}

/* The errors are independent, so moving each value by its own deviation, up or down at random,
 * moves the sum by about as much as they do. */
double bis_parts_deviation(const bis_parts *parts, arb_srcptr pieces) {
    enum { TRIALS = 16 };
    const bis_factors *factors = &parts->containers;
    const double log_z = bis_parts_log_total(parts, factors->value, pieces, bis_ball_midpoint);
    arb_ptr moved = _arb_vec_init(factors->count);
    bis_random random = bis_random_stream(0, 0);
    double squares = 0;
    for (uint32_t trial = 0; trial < TRIALS && factors->inexact > 0; trial++) {
        for (slong i = 0; i < factors->count; i++) {
            const double sign = bis_random_below(&random, 2) == 0 ? 1 : -1;
            arb_set_d(moved + i, exp(sign * parts->deviations[i]));
            arb_mul(moved + i, moved + i, factors->value + i, BIS_PRECISION);
        }
        squares += pow(bis_parts_log_total(parts, moved, pieces, bis_ball_midpoint) - log_z, 2);
    }
    _arb_vec_clear(moved, factors->count);
    return sqrt(squares / TRIALS);
}
