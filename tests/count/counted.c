#include "tests/count/counted.h"

#include "kernels/core/number.h"
#include "kernels/exact/exact.h"

#include <criterion/criterion.h>
#include <math.h>

/* Enough to tell ln Z from n ln(1 + lambda) + ln 2 wherever a double could. */
enum { TRUTH_BITS = 4096 };

void counted_init(counted *c) {
    c->made.context.threads = 1;
    fmpz_poly_init(c->polynomial);
    fmpq_init(c->lambda);
    arb_init(c->log_z);
    bis_count_result_init(&c->result);
    ASSERT_OK(c->made,
              bis_exact_polynomial(c->polynomial, NULL, &c->made.graph, NULL, &c->made.context));
}

void counted_clear(counted *c) {
    bis_count_result_clear(&c->result);
    arb_clear(c->log_z);
    fmpq_clear(c->lambda);
    fmpz_poly_clear(c->polynomial);
    fixture_clear(&c->made);
}

void counted_set_lambda(counted *c, const char *text) {
    ASSERT_OK(c->made, bis_rational_parse(c->lambda, text, "lambda", &c->made.context));
    fmpq_t z;
    fmpq_init(z);
    fmpz_poly_evaluate_fmpq(z, c->polynomial, c->lambda);
    arb_set_fmpq(c->log_z, z, TRUTH_BITS);
    arb_log(c->log_z, c->log_z, TRUTH_BITS);
    fmpq_clear(z);
    c->request = bis_count_defaults(c->lambda);
}

/* ln Z - value. */
static double excess_over(const counted *c, double value) {
    arb_t difference;
    arb_init(difference);
    arb_set_d(difference, value);
    arb_sub(difference, c->log_z, difference, BIS_PRECISION);
    const double excess = bis_ball_midpoint(difference);
    arb_clear(difference);
    return excess;
}

double counted_error(const counted *c) {
    return fabs(excess_over(c, c->result.log_z));
}

static bool claims_hold(const counted *c) {
    const bis_count_result *result = &c->result;
    const bis_interval bounds = result->bounds;
    fmpq_t z;
    fmpq_init(z);
    fmpz_poly_evaluate_fmpq(z, c->polynomial, c->lambda);
    bool hold = excess_over(c, bounds.lower) >= 0 && excess_over(c, bounds.upper) <= 0 &&
                bounds.lower <= result->log_z && result->log_z <= bounds.upper &&
                (result->guarantee != BIS_EXACT || fmpq_equal(z, result->value)) &&
                (result->guarantee == BIS_ESTIMATE) == (result->reason != NULL);
    if (result->guarantee == BIS_CERTIFIED) {
        hold &= expm1(bounds.upper - result->log_z) <= result->plan.eps &&
                -expm1(bounds.lower - result->log_z) <= result->plan.eps;
    }
    if (!isnan(result->probable.lower)) { /* the seeds are fixed, and none is that unlucky */
        hold &= excess_over(c, result->probable.lower) >= 0 &&
                excess_over(c, result->probable.upper) <= 0;
    }
    fmpq_clear(z);
    return hold;
}

bis_status counted_run(counted *c, bis_count_method method, uint32_t order) {
    c->request.plan.method = method;
    c->request.plan.order = order;
    bis_count_result_clear(&c->result);
    bis_count_result_init(&c->result);
    bis_context own;
    bis_context_init_child(&own, &c->made.context, INFINITY);
    const bis_status status = bis_count(&c->result, &c->made.graph, &c->request, &own);
    bis_context_clear(&own);
    if (status == BIS_OK && !claims_hold(c)) {
        cr_assert_fail("%s, lambda %g, %s, order %d: %s %.17g in [%.17g, %.17g], but ln Z = %.17g",
                       c->made.source, bis_rational_to_double(c->lambda),
                       bis_count_method_names[method], (int)order,
                       bis_guarantee_names[c->result.guarantee], c->result.log_z,
                       c->result.bounds.lower, c->result.bounds.upper, bis_ball_midpoint(c->log_z));
    }
    return status;
}
