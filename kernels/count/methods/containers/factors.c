#include "kernels/count/methods/containers/factors.h"

#include "kernels/core/memory.h"

static void values_init(bis_factor_values *values, size_t count) {
    values->count = (slong)count;
    values->value = _arb_vec_init(3 * values->count);
    values->lower = values->value + count;
    values->upper = values->lower + count;
}

bis_status bis_factors_init(bis_factors *factors, const bis_container_sum_request *request,
                            const bis_collections *all, bis_context *context) {
    *factors = (bis_factors){.request = request, .collections = all, .precision = BIS_PRECISION};
    values_init(&factors->containers, all->found.list.count);
    values_init(&factors->components, all->components.size);
    for (size_t i = 0; i < all->found.list.count; i++) {
        factors->containers.inexact += all->found.list.sets[i].size > request->exact_size;
    }
    for (uint32_t i = 0; i < all->components.size; i++) {
        factors->components.inexact += !bis_factors_sums_whole(factors, i);
    }
    if (factors->containers.inexact + factors->components.inexact == 0) {
        /* Z den^n is at most (2 (num + den))^n. */
        factors->precision += (slong)(request->graph->n * (fmpq_height_bits(request->lambda) + 2));
    }
    arb_init(factors->lambda);
    arb_init(factors->q);
    arb_set_fmpq(factors->lambda, request->lambda, factors->precision);
    arb_add_ui(factors->q, factors->lambda, 1, factors->precision);
    arb_inv(factors->q, factors->q, factors->precision);
    factors->deviations = bis_alloc(context, all->found.list.count, sizeof *factors->deviations);
    return bis_status_of(context);
}

void bis_factors_clear(bis_factors *factors) {
    _arb_vec_clear(factors->containers.value, 3 * factors->containers.count);
    _arb_vec_clear(factors->components.value, 3 * factors->components.count);
    for (uint32_t order = 0; order <= BIS_MAX_ORDER; order++) {
        if (factors->expansions[order] != NULL) {
            _arb_vec_clear(factors->expansions[order], factors->components.count);
        }
    }
    bis_free(factors->deviations);
    arb_clear(factors->lambda);
    arb_clear(factors->q);
}

static void total(arb_t z, const bis_factors *factors, arb_srcptr containers,
                  arb_srcptr components) {
    arb_t scale;
    arb_init(scale);
    bis_collections_sum(z, factors->collections, containers, components, factors->precision);
    arb_pow_ui(scale, factors->q, factors->request->graph->n, factors->precision);
    arb_div(z, z, scale, factors->precision);
    arb_clear(scale);
}

double bis_factors_log_total(const bis_factors *factors, arb_srcptr containers,
                             arb_srcptr components, double (*round)(const arb_t ball)) {
    arb_t z;
    arb_init(z);
    total(z, factors, containers, components);
    arb_log(z, z, BIS_PRECISION);
    const double result = round(z);
    arb_clear(z);
    return result;
}

/* The balls are narrow enough to hold a single multiple of den(lambda)^-n. */
bis_status bis_factors_exact_total(fmpq_t value, const bis_factors *factors, bis_context *context) {
    arb_t z;
    arb_init(z);
    total(z, factors, factors->containers.value, factors->components.value);
    fmpz_pow_ui(fmpq_denref(value), fmpq_denref(factors->request->lambda),
                factors->request->graph->n);
    arb_mul_fmpz(z, z, fmpq_denref(value), factors->precision);
    if (!arb_get_unique_fmpz(fmpq_numref(value), z)) {
        bis_fail(context, BIS_CHECK_FAILED, "the sum over containers is not a count");
    }
    fmpq_canonicalise(value);
    arb_clear(z);
    return bis_status_of(context);
}
