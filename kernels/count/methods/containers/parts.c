#include "kernels/count/methods/containers/parts.h"

#include "kernels/core/memory.h"

static void factors_init(bis_factors *factors, size_t count) {
    factors->count = (slong)count;
    factors->value = _arb_vec_init(3 * factors->count);
    factors->lower = factors->value + count;
    factors->upper = factors->lower + count;
}

bis_status bis_parts_init(bis_parts *parts, const bis_container_sum_request *request,
                          const bis_collections *all, bis_context *context) {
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
    parts->deviations = bis_alloc(context, all->found.list.count, sizeof *parts->deviations);
    return bis_status_of(context);
}

void bis_parts_clear(bis_parts *parts) {
    _arb_vec_clear(parts->containers.value, 3 * parts->containers.count);
    _arb_vec_clear(parts->pieces.value, 3 * parts->pieces.count);
    for (uint32_t order = 0; order <= BIS_MAX_ORDER; order++) {
        if (parts->expansions[order] != NULL) {
            _arb_vec_clear(parts->expansions[order], parts->pieces.count);
        }
    }
    bis_free(parts->deviations);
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

double bis_parts_log_total(const bis_parts *parts, arb_srcptr containers, arb_srcptr pieces,
                           double (*round)(const arb_t ball)) {
    arb_t z;
    arb_init(z);
    total(z, parts, containers, pieces);
    arb_log(z, z, BIS_PRECISION);
    const double result = round(z);
    arb_clear(z);
    return result;
}

/* The balls are narrow enough to hold a single multiple of den(lambda)^-n. */
bis_status bis_parts_exact_total(fmpq_t value, const bis_parts *parts, bis_context *context) {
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
