#include "kernels/series/forms.h"

#include "kernels/core/number.h"
#include "kernels/series/term_limits.h"

bool bis_series_wants_doubles(const bis_series_job *job) {
    /* Beyond this, powers of lambda inside a recursion could leave the range of a double. */
    return job->estimates != NULL && fmpq_cmp_ui(job->lambda, 1000000) <= 0;
}

/* Q_k at a power of two above twice its coefficients has those coefficients as its digits. */
static uint64_t digit_bits(const bis_series_request *request) {
    const bis_term_limits limits = {.n = request->model.graph->n};
    return bis_series_coefficient_bits(&limits, request->order) + 2;
}

void bis_series_argument(fmpq_t u, const bis_series_job *job) {
    if (job->lambda != NULL) {
        fmpq_add_ui(u, job->lambda, 1);
    } else {
        fmpq_zero(u);
        fmpz_setbit(fmpq_numref(u), digit_bits(job->request));
    }
}

static void polynomials_from_values(const bis_series_job *job, bis_series_by_values *evaluate,
                                    bis_context *context) {
    const uint32_t order = job->request->order;
    fmpq *values = _fmpq_vec_init(order);
    fmpq_t u;
    fmpq_init(u);
    bis_series_argument(u, job);
    if (evaluate(values, job, u, context) == BIS_OK) {
        for (uint32_t i = 0; i < order; i++) {
            fmpz_poly_bit_unpack(&job->polynomials[i], fmpq_numref(&values[i]),
                                 digit_bits(job->request));
        }
    }
    fmpq_clear(u);
    _fmpq_vec_clear(values, order);
}

static void values_from_polynomials(fmpq *values, const bis_series_job *job,
                                    bis_series_by_polynomials *expand, const fmpq_t u,
                                    bis_context *context) {
    fmpz_poly_struct polynomials[BIS_MAX_ORDER];
    for (uint32_t i = 0; i < job->request->order; i++) {
        fmpz_poly_init(&polynomials[i]);
    }
    expand(polynomials, job, context);
    for (uint32_t i = 0; i < job->request->order; i++) {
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

static void exact_terms(fmpq *terms, const bis_series_job *job, bis_series_routines routines,
                        bis_context *context) {
    const bis_series_request *request = job->request;
    fmpq_t u;
    fmpq_t weight;
    fmpq_init(u);
    fmpq_init(weight);
    bis_series_argument(u, job);
    for (uint32_t i = 0; i < request->order; i++) {
        fmpq_zero(&terms[i]);
    }
    if (routines.values != NULL) {
        routines.values(terms, job, u, context);
    } else {
        values_from_polynomials(terms, job, routines.polynomials, u, context);
    }
    fmpq_pow_si(weight, u, -(slong)request->model.graph->d);
    fmpq_mul(weight, weight, job->lambda);
    for (uint32_t k = 1; k <= request->order && bis_status_of(context) == BIS_OK; k++) {
        scale_to_term(&terms[k - 1], weight, k);
    }
    fmpq_clear(weight);
    fmpq_clear(u);
}

static void rounded_terms(const bis_series_job *job, bis_series_routines routines,
                          bis_context *context) {
    const uint32_t order = job->request->order;
    fmpq *exact = _fmpq_vec_init(order);
    exact_terms(exact, job, routines, context);
    for (uint32_t i = 0; i < order && bis_status_of(context) == BIS_OK; i++) {
        job->estimates[i] = bis_rational_to_double(&exact[i]);
    }
    _fmpq_vec_clear(exact, order);
}

static void term_polynomials(const bis_series_job *job, bis_series_routines routines,
                             bis_context *context) {
    const bis_series_request *request = job->request;
    for (uint32_t i = 0; i < request->order; i++) {
        fmpz_poly_zero(&job->polynomials[i]);
    }
    if (routines.polynomials != NULL) {
        routines.polynomials(job->polynomials, job, context);
    } else {
        polynomials_from_values(job, routines.values, context);
    }
    for (uint32_t k = 1; k <= request->order; k++) {
        fmpz_poly_reverse(&job->polynomials[k - 1], &job->polynomials[k - 1],
                          (slong)request->model.graph->d * k + 1);
    }
}

bis_status bis_series_compute(const bis_series_job *job, bis_series_routines routines,
                              bis_context *context) {
    if (job->request->order == 0) {
        return bis_status_of(context);
    }
    if (job->polynomials != NULL) {
        term_polynomials(job, routines, context);
    } else if (job->exact != NULL) {
        exact_terms(job->exact, job, routines, context);
    } else if (routines.estimate != NULL && bis_series_wants_doubles(job)) {
        routines.estimate(job->estimates, job, context);
    } else {
        rounded_terms(job, routines, context);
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
