#include "kernels/monotone/betting.h"

#include "kernels/monotone/variants.h"

#include <math.h>

/* A stake risks at most the first. The gap to the second is for the rounding of that. */
static const double MOST_AT_RISK = 0.9375, SURELY_KEPT_ABOVE = -0.94;
/* A term lies in [-9, 1], so 2^33 of them fit in 63 bits with these after the point. */
enum { FRACTION_BITS = 26 };
/* More than the rounding error of a batch's terms and of their sum. */
static const double BATCH_ROUNDING = 0x1p-30;
/* Keeps a stake finite where nothing varies. */
static const double LARGEST_STAKE = 0x1p40;

double bis_best_stake(double worst_loss, double squares, double surprise) {
    const double safe = worst_loss > 0 ? MOST_AT_RISK / worst_loss : LARGEST_STAKE;
    const double best = squares > 0 ? sqrt(2 * surprise / squares) : LARGEST_STAKE;
    return fmin(fmin(safe, best), LARGEST_STAKE);
}

double bis_expected_margin(double worst_loss, double squares, double surprise) {
    const double stake = bis_best_stake(worst_loss, squares, surprise);
    return surprise / stake + stake * squares / 2;
}

/* At most ln(1 + x), and made of operations that every processor rounds alike. */
static double log_one_plus_from_below(double x) {
    return x - x * x / (x < 0 ? 2 * (1 + x) : 2);
}

void bis_bet_settle(bis_bet *bet, const double *gains) {
    double sum = -BATCH_ROUNDING;
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        const double gain = gains[lane] > SURELY_KEPT_ABOVE ? gains[lane] : SURELY_KEPT_ABOVE;
        sum += log_one_plus_from_below(gain < 1 ? gain : 1);
    }
    bet->log_wealth += (int64_t)floor(ldexp(sum, FRACTION_BITS));
}

void bis_bet_bound(arb_t bound, const bis_bet *bet, double delta, uint64_t shares) {
    arb_t term;
    arb_init(term);
    arb_set_si(bound, bet->log_wealth);
    arb_mul_2exp_si(bound, bound, -FRACTION_BITS);
    arb_set_d(term, nextafter(delta, 0)); /* the user's number may have been rounded up */
    arb_div_ui(term, term, shares, BIS_PRECISION);
    arb_log(term, term, BIS_PRECISION);
    arb_add(bound, bound, term, BIS_PRECISION);
    arb_set_d(term, bet->stake);
    arb_div(bound, bound, term, BIS_PRECISION);
    arb_clear(term);
}
