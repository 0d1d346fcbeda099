/* Solves a = lambda/(1+b)^(d-1), b = lambda/(1+a)^(d-1) by bisection on ln a, in ball arithmetic.
 *
 * The ends of the bracket have proven signs, so it holds a true fixed point, and the Bethe value
 * is evaluated over all of it. Logarithms keep any lambda in range. */
#include "kernels/bounds/bethe.h"

#include "kernels/core/number.h"

#include <math.h>

enum { SPLITS = 140 };
/* In ln a. So near the threshold that the roots are closer, the phases differ by under 1e-24. */
static const double ROOT_SEPARATION = 1e-6;

typedef struct {
    arb_t log_lambda;
    ulong d;
} tree;

static void log_one_plus_exp(arb_t result, const arb_t x) {
    arb_exp(result, x, BIS_PRECISION);
    arb_log1p(result, result, BIS_PRECISION);
}

/* ln b from ln a. */
static void pass_message(arb_t out, const arb_t in, const tree *t) {
    log_one_plus_exp(out, in);
    arb_mul_si(out, out, 1 - (slong)t->d, BIS_PRECISION);
    arb_add(out, out, t->log_lambda, BIS_PRECISION);
}

/* Whether `passes` messages raise (1) or lower (-1) ln a; 0 if that cannot be proven. */
static int drift(const arb_t log_a, int passes, const tree *t) {
    arb_t image;
    arb_init(image);
    arb_set(image, log_a);
    for (int i = 0; i < passes; i++) {
        pass_message(image, image, t);
    }
    const int sign = arb_gt(image, log_a) - arb_lt(image, log_a);
    arb_clear(image);
    return sign;
}

/* Encloses a fixed point below `above`, a point that is proven to drift down. Every message is at
 * least ln lambda - (d-1) ln(1 + lambda), so anything below that drifts up. */
static void enclose_root(arb_t root, double above, int passes, const tree *t) {
    arb_t low;
    arb_t high;
    arb_init(low);
    arb_init(high);
    pass_message(low, t->log_lambda, t);
    arb_set_d(low, bis_ball_lower(low) - 1);
    arb_set_d(high, above);
    for (ulong i = 0; i < SPLITS; i++) {
        /* Either side of the middle in turn, since a split that lands on the root has no sign. */
        arb_mul_ui(root, low, 7 + 2 * (i % 2), BIS_PRECISION);
        arb_addmul_ui(root, high, 9 - 2 * (i % 2), BIS_PRECISION);
        arb_mul_2exp_si(root, root, -4);
        arb_get_mid_arb(root, root);
        const int sign = drift(root, passes, t);
        if (sign != 0) {
            arb_set(sign > 0 ? low : high, root);
        }
    }
    arb_union(root, low, high, BIS_PRECISION);
    arb_clear(high);
    arb_clear(low);
}

/* At a fixed point, ln Z / n = (d-1) ln((1+a)(1+b)) - (d-2) ln(1+a+b), and a <= b. Sets the
 * correlation and the chances too. */
static void evaluate(arb_t value, bis_bethe *bethe, const arb_t log_a, uint32_t n, const tree *t) {
    arb_t odds[2];
    arb_t term;
    arb_init(odds[0]);
    arb_init(odds[1]);
    arb_init(term);
    arb_set(odds[0], log_a);
    pass_message(odds[1], log_a, t);
    double log_correlation = 0;
    arb_zero(value);
    for (int side = 0; side < 2; side++) {
        log_one_plus_exp(term, odds[side]);
        arb_addmul_ui(value, term, t->d - 1, BIS_PRECISION);
        log_correlation += (bis_ball_midpoint(odds[side]) - bis_ball_midpoint(term)) / 2;
        arb_exp(odds[side], odds[side], BIS_PRECISION);
    }
    arb_add(term, odds[0], odds[1], BIS_PRECISION);
    arb_log1p(term, term, BIS_PRECISION);
    arb_addmul_si(value, term, 2 - (slong)t->d, BIS_PRECISION);
    arb_mul_ui(value, value, n, BIS_PRECISION);
    bethe->correlation = exp(log_correlation);
    arb_exp(term, term, BIS_PRECISION);
    for (int side = 0; side < 2; side++) {
        arb_div(odds[side], odds[side], term, BIS_PRECISION);
        bethe->chances[1 - side] = bis_ball_midpoint(odds[side]);
    }
    arb_clear(term);
    arb_clear(odds[1]);
    arb_clear(odds[0]);
}

bis_bethe bis_bethe_of(uint32_t n, uint32_t d, const fmpq_t lambda) {
    tree t = {.d = d};
    arb_t root;
    arb_t value;
    arb_init(t.log_lambda);
    arb_init(root);
    arb_init(value);
    arb_set_fmpq(t.log_lambda, lambda, BIS_PRECISION);
    arb_log(t.log_lambda, t.log_lambda, BIS_PRECISION);
    enclose_root(root, bis_ball_upper(t.log_lambda) + 1, 1, &t);
    bis_bethe bethe = {0};
    evaluate(value, &bethe, root, n, &t);
    const double symmetric = bis_ball_midpoint(value);
    const double just_below = bis_ball_midpoint(root) - ROOT_SEPARATION;
    arb_set_d(root, just_below);
    bethe.two_phases = drift(root, 2, &t) < 0;
    if (bethe.two_phases) {
        enclose_root(root, just_below, 2, &t);
        evaluate(value, &bethe, root, n, &t);
    }
    bethe.log_z = bis_ball_midpoint(value);
    bethe.log_lower = bis_ball_lower(value);
    bethe.barrier = bethe.log_z - symmetric;
    arb_clear(value);
    arb_clear(root);
    arb_clear(t.log_lambda);
    return bethe;
}
