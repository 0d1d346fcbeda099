/* Xi of a component that is too large to sum: proven bounds, and the series. */
#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/count/methods/containers/factors.h"

#include <math.h>

/* An upper bound on ln Xi for any component of m vertices.
 *
 * Xi is at most the exponential of the polymers' total weight. An expanding set misses some y, so
 * at most min(C(m, k), n C(n - d, k)) have k vertices. Their w is below n, at least what the rule
 * demands, and at least d^2 k / (d + c (k - 1)) by Cauchy and Schwarz, for codegree c.
 * Also Xi <= (1 + lambda q)^m, since no set has fewer neighbours than members. */
static void bound_log_xi(arb_t bound, const bis_factors *factors, uint32_t m, uint64_t codegree) {
    const uint32_t n = factors->collections->graph->n;
    const uint64_t d = factors->collections->graph->d;
    arb_t term;
    arb_t other;
    arb_init(term);
    arb_init(other);
    arb_zero(bound);
    for (uint32_t k = 1, w = (uint32_t)d; k <= m && k <= n - d; k++) {
        while (w < n && (!bis_rule_keeps(&factors->collections->rule, k, w) ||
                         w * (d + codegree * (k - 1)) < d * d * k)) {
            w++;
        }
        if (w == n) {
            break;
        }
        arb_bin_uiui(other, n - d, k, BIS_PRECISION);
        arb_mul_ui(other, other, n, BIS_PRECISION);
        arb_bin_uiui(term, m, k, BIS_PRECISION);
        arb_min(term, term, other, BIS_PRECISION);
        arb_pow_ui(other, factors->lambda, k, BIS_PRECISION);
        arb_mul(term, term, other, BIS_PRECISION);
        arb_pow_ui(other, factors->q, w, BIS_PRECISION);
        arb_addmul(bound, term, other, BIS_PRECISION);
        if (bis_ball_lower(bound) > m) {
            break; /* the second bound is the smaller */
        }
    }
    arb_mul(other, factors->lambda, factors->q, BIS_PRECISION);
    arb_log1p(other, other, BIS_PRECISION);
    arb_mul_ui(other, other, m, BIS_PRECISION);
    arb_set(bound, arb_lt(bound, other) ? bound : other);
    arb_clear(other);
    arb_clear(term);
}

bis_status bis_factors_enclose_large_components(const bis_factors *factors, bis_context *context) {
    const bis_collections *all = factors->collections;
    const bis_factor_values *components = &factors->components;
    uint32_t codegree = 0;
    if (components->inexact > 0) {
        bis_bigraph_codegree(&codegree, all->graph, context);
    }
    for (uint32_t i = 0; i < components->count && !bis_stopped(context); i++) {
        if (!bis_factors_sums_whole(factors, i)) {
            arb_one(components->value + i);
            arb_one(components->lower + i);
            bound_log_xi(components->upper + i, factors, all->components.entries[i].length,
                         codegree);
            arb_exp(components->upper + i, components->upper + i, BIS_PRECISION);
        }
    }
    return bis_status_of(context);
}

/* A series that diverges is held to the proven bounds. */
static void expand_component(arb_t xi, const bis_factors *factors, uint32_t index, uint32_t order,
                             bis_context *context) {
    const bis_collections *all = factors->collections;
    uint8_t *allowed = bis_alloc(context, all->graph->n, sizeof *allowed);
    if (allowed == NULL) {
        return;
    }
    for (uint32_t i = 0; i < all->components.entries[index].length; i++) {
        allowed[bis_table_key(&all->components, index)[i]] = 1;
    }
    const bis_series_request series = {.model = {all->graph, &all->rule, BIS_ANY_SIZE, allowed},
                                       .order = order};
    double terms[BIS_MAX_ORDER] = {0};
    bis_series_estimate(terms, NULL, &series, factors->request->lambda, context);
    double log_xi = 0;
    for (uint32_t k = 0; k < order; k++) {
        log_xi += terms[k];
    }
    arb_set_d(xi, fmin(fmax(log_xi, 0), all->graph->n));
    arb_exp(xi, xi, BIS_PRECISION);
    arb_min(xi, xi, factors->components.upper + index, BIS_PRECISION);
    bis_free(allowed);
}

arb_srcptr bis_factors_expand_components(bis_factors *factors, uint32_t order,
                                         bis_context *context) {
    if (factors->expansions[order] == NULL) {
        arb_ptr values = factors->expansions[order] = _arb_vec_init(factors->components.count);
        _arb_vec_set(values, factors->components.value, factors->components.count);
        for (uint32_t i = 0; i < factors->components.count && order > 0 && !bis_stopped(context);
             i++) {
            if (!bis_factors_sums_whole(factors, i)) {
                expand_component(values + i, factors, i, order, context);
            }
        }
    }
    return factors->expansions[order];
}
