/* Numbers of any size, cut to a few decimal digits. The rounding is done on balls, so a bound that
 * is rounded outwards is still a bound as printed. */
#ifndef BIS_ANSWERS_DECIMAL_H
#define BIS_ANSWERS_DECIMAL_H

#include "harness/commands/answers/symbols.h"
#include "kernels/core/flint.h"

enum { DECIMAL_MOST_DIGITS = 17, DECIMAL_PRECISION = 256 };

/* digits * 10^place */
typedef struct {
    int64_t digits, place;
} decimal;

typedef enum { ROUND_NEAREST, ROUND_DOWN, ROUND_UP } rounding;

/* The place of the first digit: 2 for 458, and 0 for 0. Here and below, numbers must be finite. */
int64_t leading_place(const arb_t number);

/* To a multiple of 10^place, or to DECIMAL_MOST_DIGITS if that is coarser. */
decimal decimal_at_place(const arb_t number, int64_t place, rounding direction);
decimal decimal_of_ball(const arb_t number, int digits, rounding direction);
decimal decimal_of_double(double number, int digits, rounding direction);

/* An eps or delta as the user wrote it, if that took three digits at most; or else rounded up. */
decimal decimal_of_tolerance(double tolerance);

void decimal_to_ball(arb_t ball, decimal number);

/* For a `key value` line: as strtod() reads it, with no zeros at the end of a fraction. */
phrase decimal_plain(decimal number);
/* For a sentence: "458", "0.250", "7.6 × 10¹⁹". */
phrase decimal_pretty(decimal number);
phrase decimal_percent(decimal share);

#endif
