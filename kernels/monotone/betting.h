/* A one-sided bound on the sum of the means of independent values y_i, which need not be alike.
 *
 * If the stake b is fixed beforehand and no b y_i can be below -1, then the product of the
 * 1 + b y_i has mean at most exp(b sum E y_i). So sum E y_i >= (sum ln(1 + b y_i) + ln delta) / b
 * with chance 1 - delta. Each y_i may be replaced by anything smaller. For an upper bound, bet on
 * the -y_i. The logarithms are added as integers, so their order does not matter. */
#ifndef BIS_MONOTONE_BETTING_H
#define BIS_MONOTONE_BETTING_H

#include "kernels/core/context.h"
#include "kernels/core/flint.h"

enum { BIS_FROM_BELOW, BIS_FROM_ABOVE };

typedef struct {
    double stake;
    _Atomic int64_t log_wealth; /* in fixed point */
} bis_bet;

/* The stake that should give the nearest bound, if no y_i can be below -`worst_loss` and their
 * squares add up to about `squares`. `surprise` is ln(1 / delta). */
double bis_best_stake(double worst_loss, double squares, double surprise);

/* How far the bound should then be from the sum. */
double bis_expected_margin(double worst_loss, double squares, double surprise);

/* Takes a lower bound on b y_i for each lane of a batch. Any thread may call it. */
void bis_bet_settle(bis_bet *bet, const double *gains);

/* The bound, which fails with chance at most delta / `shares`. */
void bis_bet_bound(arb_t bound, const bis_bet *bet, double delta, uint64_t shares);

#endif
