/* The functions f and g and the modified weights of the paper. Its log is base 2. */
#include "kernels/kp/kp.h"
#include "kernels/polymers/beta.h"

const char *const bis_kp_preset_names[] = {"lemma12", "lemma18", "lemma19", NULL};

/* ln 2 log^2 d / d. */
static void lemma_12_scale(arb_t scale, uint32_t d) {
    arb_t log_two;
    arb_init(log_two);
    arb_const_log2(log_two, BIS_PRECISION);
    arb_log_ui(scale, d, BIS_PRECISION);
    arb_sqr(scale, scale, BIS_PRECISION);
    arb_div(scale, scale, log_two, BIS_PRECISION);
    arb_div_ui(scale, scale, d, BIS_PRECISION);
    arb_clear(log_two);
}

/* c5 alpha ln 2 beta(lambda). */
static void weighted_scale(arb_t scale, uint32_t d, const fmpq_t lambda, const fmpq_t alpha,
                           const fmpq_t c5) {
    arb_t factor;
    arb_init(factor);
    bis_paper_beta(scale, lambda, alpha, d);
    arb_const_log2(factor, BIS_PRECISION);
    arb_mul(scale, scale, factor, BIS_PRECISION);
    arb_set_fmpq(factor, alpha, BIS_PRECISION);
    arb_mul(scale, scale, factor, BIS_PRECISION);
    arb_set_fmpq(factor, c5, BIS_PRECISION);
    arb_mul(scale, scale, factor, BIS_PRECISION);
    arb_clear(factor);
}

void bis_kp_use_preset(bis_kp_check *check, bis_kp_preset preset, uint32_t d, const fmpq_t lambda,
                       const fmpq_t alpha, const fmpq_t c5) {
    if (preset == BIS_KP_LEMMA_12) {
        lemma_12_scale(check->g, d);
        arb_mul_2exp_si(check->g, check->g, 1);
    } else {
        weighted_scale(check->g, d, lambda, alpha, c5);
        arb_mul_2exp_si(check->g, check->g, -3);
    }
    if (preset == BIS_KP_LEMMA_18) {
        arb_set(check->f, check->g);
        arb_zero(check->tilt);
    } else {
        arb_mul_2exp_si(check->f, check->g, -1);
        arb_set(check->tilt, check->f);
    }
}
