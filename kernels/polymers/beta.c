#include "kernels/polymers/beta.h"

void bis_paper_beta(arb_t beta, const fmpq_t lambda, const fmpq_t alpha, uint32_t d) {
    arb_t factor, divisor;
    arb_init(factor);
    arb_init(divisor);
    arb_set_fmpq(beta, lambda, BIS_PRECISION);
    arb_log1p(beta, beta, BIS_PRECISION);
    arb_set_fmpq(factor, alpha, BIS_PRECISION);
    arb_ui_pow_ui(divisor, d, 5, BIS_PRECISION);
    arb_mul_2exp_si(divisor, divisor, 1);
    arb_div(divisor, divisor, factor, BIS_PRECISION);
    arb_log(divisor, divisor, BIS_PRECISION);
    arb_add(divisor, divisor, beta, BIS_PRECISION);
    arb_const_log2(factor, BIS_PRECISION);
    arb_mul(divisor, divisor, factor, BIS_PRECISION);
    arb_sqr(beta, beta, BIS_PRECISION);
    arb_div(beta, beta, divisor, BIS_PRECISION);
    arb_clear(divisor);
    arb_clear(factor);
}
