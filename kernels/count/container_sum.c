/* Puts Theorem 3's sum together, and decides what may be claimed for it.
 *
 * Every factor is positive, so the sum grows with each: summing the factors' proven bounds bounds
 * Z. All of it is done in balls. When every factor is exact the balls are made narrow enough to
 * hold a single multiple of den(lambda)^-n, which is Z. */
#include "kernels/core/number.h"
#include "kernels/count/container_sum/parts.h"
#include "kernels/series/series.h"

#include <math.h>

enum { MOST_CONTAINERS = 16384, FEW_CONTAINERS = 1024, HIGHEST_CHOSEN_ORDER = 6 };
static const double SAMPLING_SHARE = 0.9;   /* of eps; the rest is for the Xi */
static const double NEGLIGIBLE_TERM = 0.01; /* of eps */
static const double AFFORDABLE_CLUSTERS = 1e7;
static const double TAIL_PER_LAST_TERM = 3, MISSED_PER_FOUND = 2; /* for the error estimate */

/* Descends 1, 3/4, 1/2, 3/8... to the first alpha with few containers. It starts where X can lose
 * the neighbours of four vertices of Y and still not expand, and ends where X can lose nothing. */
static bis_status choose_alpha(fmpq_t alpha, bis_collections *all, const bis_bigraph *graph,
                               bis_context *context) {
    for (uint32_t rung = 0;; rung++) {
        fmpq_set_ui(alpha, rung % 2 == 0 ? 4 : 3, UINT64_C(4) << rung / 2);
        const double slack = bis_rational_to_double(alpha) * graph->n / 2;
        if (slack > 4.0 * graph->d) {
            continue;
        }
        bis_context attempt;
        bis_context_init_child(&attempt, context, INFINITY);
        const bis_status status = bis_collections_init(all, graph, alpha, FEW_CONTAINERS, &attempt);
        const bool settled = status != BIS_UNSUPPORTED || slack <= 1;
        if (settled) {
            bis_adopt_failure(context, &attempt);
        }
        bis_context_clear(&attempt);
        if (settled) {
            return bis_status_of(context);
        }
        bis_collections_clear(all);
    }
}

static void factors_init(bis_factors *factors, size_t count) {
    factors->count = (slong)count;
    factors->value = _arb_vec_init(3 * factors->count);
    factors->lower = factors->value + count;
    factors->upper = factors->lower + count;
}

static void parts_init(bis_parts *parts, const bis_container_sum_request *request,
                       const bis_collections *all) {
    *parts = (bis_parts){.request = request, .collections = all, .precision = BIS_PRECISION};
    factors_init(&parts->containers, all->found.list.count);
    factors_init(&parts->pieces, all->pieces.size);
    for (size_t i = 0; i < all->found.list.count; i++) {
        parts->containers.inexact += all->found.list.sets[i].size > request->exact_size;
    }
    for (uint32_t i = 0; i < all->pieces.size; i++) {
        parts->pieces.inexact += !bis_parts_sums_whole(parts, i);
    }
    if (parts->containers.inexact + parts->pieces.inexact == 0) {
        /* Z den^n is at most (2 (num + den))^n. */
        parts->precision += (slong)(request->graph->n * (fmpq_height_bits(request->lambda) + 2));
    }
    arb_init(parts->lambda);
    arb_init(parts->q);
    arb_set_fmpq(parts->lambda, request->lambda, parts->precision);
    arb_add_ui(parts->q, parts->lambda, 1, parts->precision);
    arb_inv(parts->q, parts->q, parts->precision);
}

static void parts_clear(bis_parts *parts) {
    _arb_vec_clear(parts->containers.value, 3 * parts->containers.count);
    _arb_vec_clear(parts->pieces.value, 3 * parts->pieces.count);
    arb_clear(parts->lambda);
    arb_clear(parts->q);
}

static void total(arb_t z, const bis_parts *parts, arb_srcptr containers, arb_srcptr pieces) {
    arb_t scale;
    arb_init(scale);
    bis_collections_sum(z, parts->collections, containers, pieces, parts->precision);
    arb_pow_ui(scale, parts->q, parts->request->graph->n, parts->precision);
    arb_div(z, z, scale, parts->precision);
    arb_clear(scale);
}

/* ln Z from those factors, as `round` makes a double of it. */
static double log_total(const bis_parts *parts, arb_srcptr containers, arb_srcptr pieces,
                        double (*round)(const arb_t ball)) {
    arb_t z;
    arb_init(z);
    total(z, parts, containers, pieces);
    arb_log(z, z, BIS_PRECISION);
    const double result = round(z);
    arb_clear(z);
    return result;
}

static bis_status recover_value(fmpq_t value, const bis_parts *parts, bis_context *context) {
    arb_t z;
    arb_init(z);
    total(z, parts, parts->containers.value, parts->pieces.value);
    fmpz_pow_ui(fmpq_denref(value), fmpq_denref(parts->request->lambda), parts->request->graph->n);
    arb_mul_fmpz(z, z, fmpq_denref(value), parts->precision);
    if (!arb_get_unique_fmpz(fmpq_numref(value), z)) {
        bis_fail(context, BIS_CHECK_FAILED, "the sum over containers is not a count");
    }
    fmpq_canonicalise(value);
    arb_clear(z);
    return bis_status_of(context);
}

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

static double log_z_at_order(const bis_parts *parts, uint32_t order, bis_context *context) {
    bis_parts_expand_pieces(parts->pieces.value, parts, order, context);
    return log_total(parts, parts->containers.value, parts->pieces.value, bis_ball_midpoint);
}

/* Sets log_z and the order, and returns the effect of the last term; at order 0, of the first. */
static double expand(bis_container_sum *sum, const bis_parts *parts, bis_context *context) {
    const bis_container_sum_request *request = parts->request;
    if (request->shortcut || request->order != BIS_CHOOSE_ORDER) {
        sum->order = request->shortcut ? 0 : request->order;
        const double next = log_z_at_order(parts, sum->order == 0 ? 1 : sum->order - 1, context);
        sum->log_z = log_z_at_order(parts, sum->order, context);
        return fabs(sum->log_z - next);
    }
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

static void settle_inexact(bis_container_sum *sum, const bis_parts *parts, double sampling_error,
                           bis_context *context) {
    const bis_factors *pieces = &parts->pieces;
    arb_srcptr weights = parts->containers.value;
    const double last_term = pieces->inexact > 0 ? expand(sum, parts, context) : 0;
    sum->shortcut_cost = parts->request->shortcut ? last_term : 0;
    sum->error_estimate =
        sampling_error +
        fmax(log_total(parts, weights, pieces->upper, bis_ball_upper) - sum->log_z,
             sum->log_z - log_total(parts, weights, pieces->lower, bis_ball_lower));
    /* The margin covers the rounding of these few operations on doubles. */
    if (sum->error_estimate <= log1p(parts->request->eps) * (1 - 1e-9)) {
        sum->guarantee = sampling_error > 0 ? BIS_SUM_PROBABILISTIC : BIS_SUM_CERTIFIED;
        return;
    }
    double missed = 0;
    bis_parts_missed_weight(&missed, parts, sum->order, context);
    sum->error_estimate = fmin(sum->error_estimate, sampling_error + MISSED_PER_FOUND * missed +
                                                        TAIL_PER_LAST_TERM * last_term);
    if (missed > parts->request->eps) {
        sum->reason = "large expanding polymers carry weight that the series does not reach; a "
                      "higher alpha would count them as containers";
    } else if (parts->request->shortcut) {
        sum->reason = "the shortcut drops the expanding polymers, and their weight is not proven "
                      "small";
    } else {
        sum->reason = "no proven bound holds the truncated series within eps";
    }
}

static void add_up(bis_container_sum *sum, bis_parts *parts, bis_context *context) {
    const bis_factors *containers = &parts->containers;
    const bis_factors *pieces = &parts->pieces;
    const double sampling_error =
        containers->inexact > 0 ? SAMPLING_SHARE * log1p(parts->request->eps) : 0;
    if (bis_parts_weigh_containers(parts, sampling_error, context) != BIS_OK ||
        bis_parts_sum_small_pieces(parts, context) != BIS_OK ||
        bis_parts_enclose_large_pieces(parts, context) != BIS_OK) {
        return;
    }
    sum->sampled_containers = containers->inexact;
    sum->samples = parts->samples;
    sum->log_z = log_total(parts, containers->value, pieces->value, bis_ball_midpoint);
    sum->log_lower = log_total(parts, containers->lower, pieces->lower, bis_ball_lower);
    sum->log_upper = log_total(parts, containers->upper, pieces->upper, bis_ball_upper);
    if (containers->inexact + pieces->inexact > 0) {
        settle_inexact(sum, parts, sampling_error, context);
    } else if (recover_value(sum->value, parts, context) == BIS_OK) {
        sum->guarantee = BIS_SUM_EXACT;
    }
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
        choose_alpha(sum->alpha, &all, request->graph, context);
    } else {
        fmpq_set(sum->alpha, request->alpha);
        bis_collections_init(&all, request->graph, sum->alpha, MOST_CONTAINERS, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        count_collections(sum, &all);
        bis_parts parts;
        parts_init(&parts, request, &all);
        add_up(sum, &parts, context);
        parts_clear(&parts);
    }
    bis_collections_clear(&all);
    return bis_status_of(context);
}

void bis_container_sum_clear(bis_container_sum *sum) {
    fmpq_clear(sum->value);
    fmpq_clear(sum->alpha);
}
