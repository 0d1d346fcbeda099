#include "kernels/core/number.h"
#include "kernels/polymers/walk.h"
#include "kernels/series/height.h"
#include "kernels/series/variants.h"

#include <string.h>

#define ROW(variant) &(variant),
static const bis_series_variant *const VARIANTS[] = {BIS_SERIES_VARIANTS(ROW)};

enum { VARIANT_COUNT = sizeof VARIANTS / sizeof(VARIANTS[0]) };

const char *bis_series_variant_name(size_t index) {
    return index < VARIANT_COUNT ? VARIANTS[index]->name : NULL;
}

typedef struct {
    bis_series_request request;
    const bis_series_variant *variant;
} plan;

static bis_status check_request(const bis_series_request *request, bis_context *context) {
    if (request->order > BIS_MAX_ORDER) {
        return bis_fail(context, BIS_INVALID, "the order is limited to %d", BIS_MAX_ORDER);
    }
    if (request->shard_count != 0 && request->shard_index >= request->shard_count) {
        return bis_fail(context, BIS_INVALID, "shards are numbered from 0 to their count less 1");
    }
    if (request->shard_count > 1 && request->symmetry) {
        return bis_fail(context, BIS_UNSUPPORTED, "shards go by roots, so cannot use symmetry");
    }
    return BIS_OK;
}

/* NULL after a failure, and when there is nothing to compute. */
static const bis_series_variant *
make_plan(plan *made, const char **used, const bis_series_request *request, bis_context *context) {
    *made = (plan){.request = *request};
    if (check_request(request, context) != BIS_OK) {
        return NULL;
    }
    const char *name =
        request->variant != NULL ? request->variant : bis_series_choose(&made->request, context);
    for (size_t i = 0; i < VARIANT_COUNT; i++) {
        made->variant = strcmp(VARIANTS[i]->name, name) == 0 ? VARIANTS[i] : made->variant;
    }
    if (made->variant == NULL) {
        bis_fail(context, BIS_INVALID, "series has no variant '%.60s'", name);
        return NULL;
    }
    if (used != NULL) {
        *used = made->variant->name;
    }
    const bis_model *model = &request->model;
    bool keeps = model->max_size >= request->order || model->max_size >= model->graph->n;
    if (request->variant != NULL && made->variant->only_rule_all &&
        (!keeps || bis_rule_keeps_all(&keeps, model, request->order, context) != BIS_OK ||
         !keeps)) {
        bis_fail(context, BIS_UNSUPPORTED,
                 "%s needs every 2-linked set of up to %u vertices to be a polymer; use supports, "
                 "or rule all with no size cap",
                 name, request->order);
    }
    return bis_status_of(context) == BIS_OK && request->order > 0 ? made->variant : NULL;
}

/* Q_k at a power of two above twice its coefficients has those coefficients as its digits. */
static void polynomials_from_values(fmpz_poly_struct *polynomials, const plan *made,
                                    bis_context *context) {
    const uint32_t order = made->request.order;
    const bis_series_height height = {.n = made->request.model.graph->n};
    const uint64_t bits = bis_series_coefficient_bits(&height, order) + 2;
    fmpq *values = _fmpq_vec_init(order);
    fmpq_t u;
    fmpq_init(u);
    fmpz_setbit(fmpq_numref(u), bits);
    if (made->variant->values(values, &made->request, u, context) == BIS_OK) {
        for (uint32_t i = 0; i < order; i++) {
            fmpz_poly_bit_unpack(&polynomials[i], fmpq_numref(&values[i]), bits);
        }
    }
    fmpq_clear(u);
    _fmpq_vec_clear(values, order);
}

static void values_from_polynomials(fmpq *values, const plan *made, const fmpq_t u,
                                    bis_context *context) {
    fmpz_poly_struct polynomials[BIS_MAX_ORDER];
    for (uint32_t i = 0; i < made->request.order; i++) {
        fmpz_poly_init(&polynomials[i]);
    }
    made->variant->polynomials(polynomials, &made->request, context);
    for (uint32_t i = 0; i < made->request.order; i++) {
        fmpz_poly_evaluate_fmpq(&values[i], &polynomials[i], u);
        fmpz_poly_clear(&polynomials[i]);
    }
}

/* Turns `value`, which is k L_k / base^k, into L_k. */
static void scale_to_term(fmpq_t value, const fmpq_t base, uint32_t k) {
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_pow_si(factor, base, k);
    fmpq_mul(value, value, factor);
    fmpq_set_si(factor, 1, k);
    fmpq_mul(value, value, factor);
    fmpq_clear(factor);
}

static void exact_terms(fmpq *terms, const plan *made, const fmpq_t lambda, bis_context *context) {
    fmpq_t u;
    fmpq_t weight;
    fmpq_init(u);
    fmpq_init(weight);
    fmpq_add_ui(u, lambda, 1);
    for (uint32_t i = 0; i < made->request.order; i++) {
        fmpq_zero(&terms[i]);
    }
    if (made->variant->values != NULL) {
        made->variant->values(terms, &made->request, u, context);
    } else {
        values_from_polynomials(terms, made, u, context);
    }
    fmpq_pow_si(weight, u, -(slong)made->request.model.graph->d);
    fmpq_mul(weight, weight, lambda);
    for (uint32_t k = 1; k <= made->request.order && bis_status_of(context) == BIS_OK; k++) {
        scale_to_term(&terms[k - 1], weight, k);
    }
    fmpq_clear(weight);
    fmpq_clear(u);
}

static bis_status check_lambda(const fmpq_t lambda, bis_context *context) {
    return fmpq_sgn(lambda) >= 0 ? BIS_OK
                                 : bis_fail(context, BIS_INVALID, "lambda must be at least 0");
}

bis_status bis_series_exact(fmpq *terms, const char **used, const bis_series_request *request,
                            const fmpq_t lambda, bis_context *context) {
    plan made;
    if (check_lambda(lambda, context) == BIS_OK && make_plan(&made, used, request, context)) {
        exact_terms(terms, &made, lambda, context);
    }
    return bis_status_of(context);
}

bis_status bis_series_estimate(double *terms, const char **used, const bis_series_request *request,
                               const fmpq_t lambda, bis_context *context) {
    plan made;
    if (check_lambda(lambda, context) != BIS_OK || !make_plan(&made, used, request, context)) {
        return bis_status_of(context);
    }
    /* Beyond this, powers of lambda inside a recursion could leave the range of a double. */
    const bool moderate = fmpq_cmp_ui(lambda, 1000000) <= 0;
    if (made.variant->estimate != NULL && moderate) {
        return made.variant->estimate(terms, &made.request, lambda, context);
    }
    fmpq *exact = _fmpq_vec_init(request->order);
    exact_terms(exact, &made, lambda, context);
    for (uint32_t i = 0; i < request->order; i++) {
        terms[i] = bis_rational_to_double(&exact[i]);
    }
    _fmpq_vec_clear(exact, request->order);
    return bis_status_of(context);
}

bis_status bis_series_polynomials(fmpz_poly_struct *polynomials, const char **used,
                                  const bis_series_request *request, bis_context *context) {
    plan made;
    if (!make_plan(&made, used, request, context)) {
        return bis_status_of(context);
    }
    for (uint32_t i = 0; i < request->order; i++) {
        fmpz_poly_zero(&polynomials[i]);
    }
    if (made.variant->polynomials != NULL) {
        made.variant->polynomials(polynomials, &made.request, context);
    } else {
        polynomials_from_values(polynomials, &made, context);
    }
    for (uint32_t k = 1; k <= request->order; k++) {
        fmpz_poly_reverse(&polynomials[k - 1], &polynomials[k - 1],
                          (slong)request->model.graph->d * k + 1);
    }
    return bis_status_of(context);
}

void bis_series_evaluate(fmpq_t term, const fmpz_poly_t polynomial, uint32_t k,
                         const fmpq_t lambda) {
    fmpq_t q;
    fmpq_init(q);
    fmpq_add_ui(q, lambda, 1);
    fmpq_inv(q, q);
    fmpz_poly_evaluate_fmpq(term, polynomial, q);
    scale_to_term(term, lambda, k);
    fmpq_clear(q);
}
