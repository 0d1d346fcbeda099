#include "kernels/bounds/two_phase_formula.h"

#include "kernels/core/number.h"
#include "kernels/series/series.h"

bis_status bis_two_phase_series(arb_t sum, const bis_bigraph *graph, uint32_t cap,
                                const fmpq_t lambda, const char *variant, bis_context *context) {
    fmpq *terms = _fmpq_vec_init(cap + 1);
    bis_rule rule = {0};
    if (cap > 0 && bis_rule_init(&rule, BIS_RULE_ALL, NULL, graph->n, context) == BIS_OK) {
        /* The cap changes no term up to L_cap. */
        const bis_series_request request = {
            .model = bis_model_defaults(graph, &rule), .order = cap, .variant = variant};
        bis_series_exact(terms, NULL, &request, lambda, context);
    }
    for (uint32_t k = 0; k < cap; k++) {
        fmpq_add(terms + cap, terms + cap, terms + k);
    }
    arb_set_fmpq(sum, terms + cap, BIS_PRECISION);
    bis_rule_clear(&rule);
    _fmpq_vec_clear(terms, cap + 1);
    return bis_status_of(context);
}

/* ln M, if each side's ln Xi were its sum plus `shift`. */
static void log_formula(arb_t result, arb_srcptr sums, double shift, uint32_t n,
                        const fmpq_t lambda) {
    arb_t term;
    arb_init(term);
    arb_exp(result, sums, BIS_PRECISION);
    arb_exp(term, sums + 1, BIS_PRECISION);
    arb_add(result, result, term, BIS_PRECISION);
    arb_log(result, result, BIS_PRECISION);
    arb_set_d(term, shift);
    arb_add(result, result, term, BIS_PRECISION);
    bis_log_one_plus(term, 1, lambda);
    arb_addmul_ui(result, term, n, BIS_PRECISION);
    arb_clear(term);
}

bis_interval bis_two_phase_interval(arb_srcptr sums, const bis_two_phase_error *error, uint32_t n,
                                    const fmpq_t lambda) {
    bis_interval ends = {-INFINITY, INFINITY};
    arb_t end;
    arb_t change;
    arb_init(end);
    arb_init(change);
    log_formula(end, sums, -error->remainder, n, lambda);
    arb_set_d(change, -error->deficit);
    arb_log1p(change, change, BIS_PRECISION);
    arb_add(end, end, change, BIS_PRECISION);
    ends.lower = arb_is_finite(end) ? bis_ball_lower(end) : ends.lower;
    log_formula(end, sums, error->remainder, n, lambda);
    arb_set_d(change, error->excess);
    arb_add(end, end, change, BIS_PRECISION);
    ends.upper = arb_is_finite(end) ? bis_ball_upper(end) : ends.upper;
    arb_clear(change);
    arb_clear(end);
    return ends;
}
