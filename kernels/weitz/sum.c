/* ln Z is the sum of ln(1 + lambda P) over the vertices, each deleted in its turn. It is taken in
 * balls, with the exact lambda. */
#include "kernels/weitz/sum.h"

#include <math.h>

/* Multiplies 1 + excess by 1 + lambda P. Keeping the excess keeps the digits of a tiny lambda. */
static void multiply_in(arb_t excess, const arb_t lambda, double product, arb_t odds) {
    arb_set_d(odds, product);
    arb_mul(odds, odds, lambda, BIS_PRECISION);
    arb_addmul(excess, excess, odds, BIS_PRECISION);
    arb_add(excess, excess, odds, BIS_PRECISION);
}

bis_weitz_result bis_weitz_add_up(const bis_weitz_rounds *rounds, const fmpq_t exact_lambda) {
    enum { LOWER, GUESS, UPPER, LAMBDA, SCRATCH, BALLS };
    arb_ptr balls = _arb_vec_init(BALLS);
    arb_set_fmpq(balls + LAMBDA, exact_lambda, BIS_PRECISION);
    bis_weitz_result result = {
        .effort = rounds->job.effort, .variant = rounds->variant, .is_complete = true};
    for (uint32_t i = 0; i < rounds->job.root_count; i++) {
        const bis_weitz_root *root = &rounds->job.found[i];
        const double products[] = {
            root->product.lower, fmin(fmax(root->guess, root->product.lower), root->product.upper),
            root->product.upper};
        for (int sum = LOWER; sum <= UPPER; sum++) {
            multiply_in(balls + sum, balls + LAMBDA, products[sum], balls + SCRATCH);
        }
        result.is_complete &= !root->was_cut;
    }
    for (int sum = LOWER; sum <= UPPER; sum++) {
        arb_log1p(balls + sum, balls + sum, BIS_PRECISION);
    }
    result.bounds.lower = fmax(0, bis_ball_lower(balls + LOWER));
    result.bounds.upper = bis_ball_upper(balls + UPPER);
    result.guess = bis_ball_midpoint(balls + GUESS);
    _arb_vec_clear(balls, BALLS);
    return result;
}
