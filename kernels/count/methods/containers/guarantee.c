/* Picks the order of the series, and decides what may be claimed for a sum that is not exact. */
#include "kernels/core/number.h"
#include "kernels/count/methods/containers/factors.h"

#include <math.h>

enum { HIGHEST_CHOSEN_ORDER = 6 };
static const double NEGLIGIBLE_TERM = 0.01; /* of eps */
static const double AFFORDABLE_CLUSTERS = 1e7;
/* Margins of the error estimate. The tests compare it with exact counts. */
static const double TAIL_PER_LAST_TERM = 3, UNSEEN_PER_FOUND = 2, DEVIATIONS = 3;

/* A rough count of the clusters of that size. */
static double series_cost(const bis_factors *factors, uint32_t order) {
    const double d = factors->request->graph->d;
    double cost = 0;
    for (uint32_t i = 0; i < factors->components.count; i++) {
        const double size = factors->collections->components.entries[i].length;
        cost += bis_factors_sums_whole(factors, i) ? 0 : size * pow(fmin(d * d, size), order - 1);
    }
    return cost;
}

static double log_z_at_order(bis_factors *factors, uint32_t order, bis_context *context) {
    arb_srcptr components = bis_factors_expand_components(factors, order, context);
    return bis_factors_log_total(factors, factors->containers.value, components, bis_ball_midpoint);
}

/* Sets log_z and the order, and returns the effect of the last term; at order 0, of the first. */
static double expand(bis_container_sum *sum, bis_factors *factors, bis_context *context) {
    const bis_container_sum_request *request = factors->request;
    if (factors->components.inexact == 0) {
        sum->log_z = log_z_at_order(factors, 0, context);
        return 0;
    }
    if (request->shortcut || request->order != BIS_CHOOSE_ORDER) {
        sum->order = request->shortcut ? 0 : request->order;
        const double next = log_z_at_order(factors, sum->order == 0 ? 1 : sum->order - 1, context);
        sum->log_z = log_z_at_order(factors, sum->order, context);
        return fabs(sum->log_z - next);
    }
    sum->order = 0;
    sum->log_z = log_z_at_order(factors, 0, context);
    for (double last_term = INFINITY;;) {
        const double next = log_z_at_order(factors, sum->order + 1, context);
        const double term = fabs(next - sum->log_z);
        if (term > last_term) {
            return term; /* the series has begun to diverge */
        }
        sum->log_z = next;
        sum->order++;
        last_term = term;
        if (term <= NEGLIGIBLE_TERM * request->eps || sum->order == HIGHEST_CHOSEN_ORDER ||
            series_cost(factors, sum->order + 1) > AFFORDABLE_CLUSTERS || bis_stopped(context)) {
            return term;
        }
    }
}

static const char *reason_for_estimate(const bis_container_sum_request *request, double unseen) {
    if (unseen > request->eps) {
        return "large expanding polymers carry weight that the series does not reach; a higher "
               "alpha would count them as containers";
    }
    return request->shortcut
               ? "the shortcut drops the expanding polymers, and their weight is not proven small"
               : "no proven bound holds the truncated series within eps";
}

bis_sum_errors bis_factors_set_guarantee(bis_container_sum *sum, bis_factors *factors,
                                         double sampling_bound, bis_context *context) {
    const double last_term = expand(sum, factors, context);
    sum->shortcut_cost = factors->request->shortcut ? last_term : 0;
    arb_srcptr weights = factors->containers.value;
    const double most =
        bis_factors_log_total(factors, weights, factors->components.upper, bis_ball_upper);
    const double least =
        bis_factors_log_total(factors, weights, factors->components.lower, bis_ball_lower);
    const double series_bound = fmax(most - sum->log_z, sum->log_z - least);
    /* The margin covers the rounding of these few operations on doubles. */
    if (sampling_bound + series_bound <= log1p(factors->request->eps) * (1 - 1e-9)) {
        sum->guarantee = sampling_bound > 0 ? BIS_SUM_PROBABILISTIC : BIS_SUM_CERTIFIED;
        sum->reason = NULL;
        sum->error_estimate = sampling_bound + series_bound;
        return (bis_sum_errors){series_bound, series_bound, sampling_bound};
    }
    double unseen = 0;
    bis_factors_large_polymer_weight(&unseen, factors, sum->order, context);
    const double series_error =
        fmin(series_bound, UNSEEN_PER_FOUND * unseen + TAIL_PER_LAST_TERM * last_term);
    sum->guarantee = BIS_SUM_ESTIMATE;
    sum->reason = factors->components.inexact > 0 ? reason_for_estimate(factors->request, unseen)
                                                  : "eps is finer than the logarithm can show";
    const double sampling_error =
        DEVIATIONS * bis_factors_deviation(factors, factors->expansions[sum->order]);
    sum->error_estimate = series_error + sampling_error;
    return (bis_sum_errors){series_bound, series_error, sampling_error};
}
