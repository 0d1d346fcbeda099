#include "kernels/core/number.h"
#include "kernels/series/loops/bethe.h"
#include "kernels/series/term_limits.h"
#include "kernels/series/variants.h"

/* The series of ln Xi, or its value at z = 1, split by the size of the loops. */
typedef struct {
    bis_messages messages;
    arb_t lambda;
    arb_poly_t activity;
    arb_poly_struct by_size[BIS_MAX_ORDER]; /* entry 0 holds the tree terms */
} expansion;

static void expansion_init(expansion *made, slong length, slong precision) {
    made->messages.length = length;
    made->messages.precision = precision;
    arb_poly_init(made->messages.a);
    arb_poly_init(made->messages.b);
    arb_init(made->lambda);
    arb_poly_init(made->activity);
    for (size_t i = 0; i < BIS_MAX_ORDER; i++) {
        arb_poly_init(&made->by_size[i]);
    }
}

static void expansion_clear(expansion *made) {
    for (size_t i = 0; i < BIS_MAX_ORDER; i++) {
        arb_poly_clear(&made->by_size[i]);
    }
    arb_poly_clear(made->activity);
    arb_clear(made->lambda);
    arb_poly_clear(made->messages.b);
    arb_poly_clear(made->messages.a);
}

/* b from a, then a from b. In z, each round fixes one more coefficient. */
static void pass_messages(expansion *made, uint32_t d) {
    bis_messages *messages = &made->messages;
    const slong length = messages->length;
    const slong precision = messages->precision;
    arb_poly_add_si(messages->b, messages->a, 1, precision);
    arb_poly_pow_ui_trunc_binexp(messages->b, messages->b, d - 1, length, precision);
    arb_poly_inv_series(messages->b, messages->b, length, precision);
    arb_poly_scalar_mul(messages->b, messages->b, made->lambda, precision);
    arb_poly_add_si(messages->a, messages->b, 1, precision);
    arb_poly_pow_ui_trunc_binexp(messages->a, messages->a, d - 1, length, precision);
    arb_poly_div_series(messages->a, made->activity, messages->a, length, precision);
}

static void add_up(expansion *made, const bis_loop_census *census, const bis_bigraph *graph,
                   bis_context *context) {
    bis_loops_tree_term(&made->by_size[0], &made->messages, made->activity, made->lambda, graph->d);
    arb_t n;
    arb_init(n);
    arb_set_ui(n, graph->n);
    arb_poly_scalar_mul(&made->by_size[0], &made->by_size[0], n, made->messages.precision);
    arb_clear(n);
    bis_loops_add_weights(made->by_size, census, &made->messages, graph->d, context);
}

/* Each s^degree Q_k(r/s) is an integer, so a narrow enough ball names it. */
static bool try_precision(fmpq *values, const bis_loop_census *census,
                          const bis_series_request *request, const fmpq_t u, slong precision,
                          bis_context *context) {
    const bis_bigraph *graph = request->model.graph;
    expansion made;
    expansion_init(&made, (slong)request->order + 1, precision);
    arb_t part;
    arb_init(part);
    arb_set_fmpq(part, u, precision);
    arb_sub_ui(made.lambda, part, 1, precision);
    arb_pow_ui(part, part, graph->d, precision); /* z lambda, in units of z lambda q^d */
    arb_poly_set_coeff_arb(made.activity, 1, part);
    for (uint32_t round = 0; round <= request->order; round++) {
        pass_messages(&made, graph->d);
    }
    add_up(&made, census, graph, context);
    bool unique = true;
    for (uint32_t k = 1; k <= request->order; k++) {
        if (k > 1) {
            arb_poly_add(&made.by_size[0], &made.by_size[0], &made.by_size[k - 1], precision);
        }
        arb_poly_get_coeff_arb(part, &made.by_size[0], k);
        arb_mul_ui(part, part, k, precision);
        arb_mul_fmpz(part, part, fmpq_denref(&values[k - 1]), precision);
        unique &= arb_get_unique_fmpz(fmpq_numref(&values[k - 1]), part) != 0;
    }
    arb_clear(part);
    expansion_clear(&made);
    return unique;
}

static bis_status sum_loops(fmpq *excess_values, const bis_series_job *job, const fmpq_t u,
                            bis_context *context) {
    const bis_series_request *request = job->request;
    const bis_bigraph *graph = request->model.graph;
    /* Loose limits cost only a few more bits here, so the codegree is not worth finding. */
    const bis_term_limits limits = {graph->n, graph->d, graph->d};
    bis_loop_census census;
    if (bis_loop_census_init(&census, graph, request->order, context) == BIS_OK) {
        bis_series_set_denominators(excess_values, &limits, request->order, u);
        const slong first = (slong)bis_series_value_bits(&limits, request->order, u) + 64;
        slong precision = first;
        while (!try_precision(excess_values, &census, request, u, precision, context) &&
               !bis_stopped(context)) {
            precision *= 2;
            if (precision > 64 * first) {
                bis_fail(context, BIS_CHECK_FAILED, "loops found a term that is not an integer");
            }
        }
        for (uint32_t i = 0; i < request->order; i++) {
            fmpq_canonicalise(&excess_values[i]);
        }
    }
    bis_loop_census_clear(&census);
    return bis_status_of(context);
}

/* From a = 0 the rounds rise to the least fixed point. It is a phase of its own if a < b. */
static bool find_minority_phase(expansion *made, uint32_t d, bis_context *context) {
    enum { MOST_ROUNDS = 100000, SETTLED_BITS = 80 };
    arb_t before;
    arb_t a;
    arb_init(before);
    arb_init(a);
    bool settled = false;
    for (uint32_t round = 0; round < MOST_ROUNDS && !settled && !bis_stopped(context); round++) {
        arb_swap(before, a);
        pass_messages(made, d);
        arb_poly_get_coeff_arb(a, made->messages.a, 0);
        arb_get_mid_arb(a, a);
        arb_poly_set_arb(made->messages.a, a);
        arb_add_error_2exp_si(before, arf_abs_bound_lt_2exp_si(arb_midref(a)) - SETTLED_BITS);
        settled = arb_contains(before, a) != 0;
    }
    arb_poly_get_coeff_arb(before, made->messages.b, 0);
    arb_div(a, a, before, BIS_PRECISION);
    const bool found = settled && bis_ball_midpoint(a) < 1 - 1e-6;
    arb_clear(a);
    arb_clear(before);
    return found;
}

bis_status bis_series_resummed(double *log_xi, const bis_bigraph *graph, uint32_t order,
                               const fmpq_t lambda, bis_context *context) {
    if (order > BIS_MAX_ORDER) {
        return bis_fail(context, BIS_INVALID, "the order is limited to %d", BIS_MAX_ORDER);
    }
    expansion made;
    expansion_init(&made, 1, BIS_PRECISION);
    arb_set_fmpq(made.lambda, lambda, BIS_PRECISION);
    arb_poly_set_arb(made.activity, made.lambda);
    bis_loop_census census = {0};
    if (graph->d < 3 || fmpq_sgn(lambda) <= 0 || !find_minority_phase(&made, graph->d, context)) {
        bis_fail(context, BIS_UNSUPPORTED, "lambda is too small for the tree to have two phases");
    } else if (bis_loop_census_init(&census, graph, order, context) == BIS_OK) {
        add_up(&made, &census, graph, context);
        for (uint32_t k = 0; k < order; k++) {
            const arb_poly_struct *part = &made.by_size[k];
            log_xi[k] = (k > 0 ? log_xi[k - 1] : 0) +
                        (arb_poly_length(part) > 0 ? bis_ball_midpoint(part->coeffs) : 0);
        }
    }
    bis_loop_census_clear(&census);
    expansion_clear(&made);
    return bis_status_of(context);
}

static bis_status applies(const bis_series_job *job, bis_context *context) {
    const bis_series_request *request = job->request;
    if (!bis_series_is_whole(request)) {
        return bis_fail(context, BIS_UNSUPPORTED, "loops works on the whole graph, unsharded");
    }
    bis_series_check_size_cap(job, "loops", context);
    bis_shape_check_order(request->order, request->model.graph->n, "loops", context);
    return bis_status_of(context);
}

static bis_status run_loops(bis_series_job *job, bis_context *context) {
    if (bis_series_check_keeps_all(job, "loops", context) == BIS_OK) {
        bis_series_compute(job, (bis_series_routines){.values = sum_loops}, context);
    }
    return bis_status_of(context);
}

const bis_series_variant bis_series_loops = {"loops", applies, bis_loops_forecast, run_loops};
