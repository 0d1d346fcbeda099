/* Picks the order of the series, and decides what may be claimed for a sum that is not exact. */
#include "kernels/core/number.h"
#include "kernels/count/methods/containers/parts.h"

#include <math.h>

enum { HIGHEST_CHOSEN_ORDER = 6 };
static const double NEGLIGIBLE_TERM = 0.01; /* of eps */
static const double AFFORDABLE_CLUSTERS = 1e7;
/* Margins of the error estimate. The tests compare it with exact counts. */
static const double TAIL_PER_LAST_TERM = 3, MISSED_PER_FOUND = 2, DEVIATIONS = 3;

/* A rough count of the clusters of that size. */
static double series_cost(const bis_parts *parts, uint32_t order) {
    const double d = parts->request->graph->d;
    double cost = 0;
    for (uint32_t i = 0; i < parts->pieces.count; i++) {
        const double size = parts->collections->pieces.entries[i].length;
        cost += bis_parts_sums_whole(parts, i) ? 0 : size * pow(fmin(d * d, size), order - 1);
    }
    return cost;
}

static double log_z_at_order(bis_parts *parts, uint32_t order, bis_context *context) {
    arb_srcptr pieces = bis_parts_expand_pieces(parts, order, context);
    return bis_parts_log_total(parts, parts->containers.value, pieces, bis_ball_midpoint);
}

/* Sets log_z and the order, and returns the effect of the last term; at order 0, of the first. */
static double expand(bis_container_sum *sum, bis_parts *parts, bis_context *context) {
    const bis_container_sum_request *request = parts->request;
    if (parts->pieces.inexact == 0) {
        sum->log_z = log_z_at_order(parts, 0, context);
        return 0;
    }
    if (request->shortcut || request->order != BIS_CHOOSE_ORDER) {
        sum->order = request->shortcut ? 0 : request->order;
        const double next = log_z_at_order(parts, sum->order == 0 ? 1 : sum->order - 1, context);
        sum->log_z = log_z_at_order(parts, sum->order, context);
        return fabs(sum->log_z - next);
    }
    sum->order = 0;
    sum->log_z = log_z_at_order(parts, 0, context);
    for (double last_term = INFINITY;;) {
        const double next = log_z_at_order(parts, sum->order + 1, context);
        const double term = fabs(next - sum->log_z);
        if (term > last_term) {
            return term; /* the series has begun to diverge */
        }
        sum->log_z = next;
        sum->order++;
        last_term = term;
        if (term <= NEGLIGIBLE_TERM * request->eps || sum->order == HIGHEST_CHOSEN_ORDER ||
            series_cost(parts, sum->order + 1) > AFFORDABLE_CLUSTERS || bis_stopped(context)) {
            return term;
        }
    }
}

static const char *reason_for_estimate(const bis_container_sum_request *request, double missed) {
    if (missed > request->eps) {
        return "large expanding polymers carry weight that the series does not reach; a higher "
               "alpha would count them as containers";
    }
    return request->shortcut
               ? "the shortcut drops the expanding polymers, and their weight is not proven small"
               : "no proven bound holds the truncated series within eps";
}

bis_errors bis_parts_judge(bis_container_sum *sum, bis_parts *parts, double sampling_bound,
                           bis_context *context) {
    const double last_term = expand(sum, parts, context);
    sum->shortcut_cost = parts->request->shortcut ? last_term : 0;
    arb_srcptr weights = parts->containers.value;
    const double most = bis_parts_log_total(parts, weights, parts->pieces.upper, bis_ball_upper);
    const double least = bis_parts_log_total(parts, weights, parts->pieces.lower, bis_ball_lower);
    const double series_bound = fmax(most - sum->log_z, sum->log_z - least);
    /* The margin covers the rounding of these few operations on doubles. */
    if (sampling_bound + series_bound <= log1p(parts->request->eps) * (1 - 1e-9)) {
        sum->guarantee = sampling_bound > 0 ? BIS_SUM_PROBABILISTIC : BIS_SUM_CERTIFIED;
        sum->reason = NULL;
        sum->error_estimate = sampling_bound + series_bound;
        return (bis_errors){series_bound, series_bound, sampling_bound};
    }
    double missed = 0;
    bis_parts_missed_weight(&missed, parts, sum->order, context);
    const double series_error =
        fmin(series_bound, MISSED_PER_FOUND * missed + TAIL_PER_LAST_TERM * last_term);
    sum->guarantee = BIS_SUM_ESTIMATE;
    sum->reason = parts->pieces.inexact > 0 ? reason_for_estimate(parts->request, missed)
                                            : "eps is finer than the logarithm can show";
    const double sampling_error =
        DEVIATIONS * bis_parts_deviation(parts, parts->expansions[sum->order]);
    sum->error_estimate = series_error + sampling_error;
    return (bis_errors){series_bound, series_error, sampling_error};
}
