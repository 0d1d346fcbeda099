#include "kernels/kp/rounding.h"

#include "kernels/core/number.h"
#include "kernels/kp/verify.h"

#include <float.h>
#include <math.h>

static double nearest(const arb_t ball) {
    if (arb_is_zero(ball)) {
        return 0;
    }
    const double value = bis_ball_midpoint(ball);
    return isnormal(value) && arb_rel_accuracy_bits(ball) >= DBL_MANT_DIG ? value : NAN;
}

/* Near a ratio of 1 the logarithm has few digits of its own, but is as close as the ratio is. */
static double logarithm_of(const arb_t ball) {
    arb_t logarithm;
    arb_init(logarithm);
    arb_log(logarithm, ball, BIS_PRECISION);
    const double value = arb_is_finite(logarithm) ? bis_ball_midpoint(logarithm) : NAN;
    arb_clear(logarithm);
    return value;
}

/* All that reads back as `value`. Where nothing is printed, the constant stays as it is. */
static void set_printed(arb_t ball, double value, const arb_t constant) {
    if (isnan(value)) {
        arb_set(ball, constant);
        return;
    }
    arb_set_d(ball, value);
    arf_get_mag(arb_radref(ball), arb_midref(ball));
    mag_mul_2exp_si(arb_radref(ball), arb_radref(ball), -DBL_MANT_DIG);
}

typedef struct {
    const bis_kp_check *check;
    bis_kp_criterion criterion;
    const bis_kp_counts *counts;
    const fmpq *lambda;
    bis_context *context;
} claim;

static bool stands_for(const claim *made, const bis_kp_rounded *rounded) {
    bis_kp_check trial;
    bis_kp_check_init(&trial);
    set_printed(trial.f, rounded->f, made->check->f);
    set_printed(trial.g, rounded->g, made->check->g);
    set_printed(trial.tilt, rounded->tilt, made->check->tilt);
    bis_kp_decide(&trial, made->criterion, made->counts, made->lambda, made->context);
    const bool stands = trial.verdict == made->check->verdict;
    bis_kp_check_clear(&trial);
    return stands;
}

/* Tries ever larger moves, of G and then of F, each way. */
static void move_constants(bis_kp_rounded *rounded, const claim *made) {
    static const struct { int f, g; } WAYS[] = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}};
    for (int doublings = 0; doublings <= 22; doublings += 2) {
        const double move = ldexp(DBL_EPSILON, doublings);
        for (size_t i = 0; i < sizeof WAYS / sizeof *WAYS; i++) {
            bis_kp_rounded moved = *rounded;
            moved.f *= 1 + WAYS[i].f * move;
            moved.g *= 1 + WAYS[i].g * move;
            if (stands_for(made, &moved)) {
                *rounded = moved;
                return;
            }
        }
    }
    rounded->f = rounded->g = rounded->tilt = NAN;
}

bis_kp_rounded bis_kp_round(const bis_kp_check *check, bis_kp_criterion criterion,
                            const bis_kp_counts *counts, const fmpq_t lambda,
                            bis_context *context) {
    bis_kp_rounded rounded = {nearest(check->f), nearest(check->g), nearest(check->tilt),
                              nearest(check->ratio), logarithm_of(check->ratio)};
    if (check->verdict == BIS_KP_FAILS && rounded.ratio == 1) {
        rounded.ratio = nextafter(1, 2);
    }
    const claim made = {check, criterion, counts, lambda, context};
    if (check->verdict != BIS_KP_UNDECIDED && !stands_for(&made, &rounded)) {
        move_constants(&rounded, &made);
    }
    return rounded;
}
