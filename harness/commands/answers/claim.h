/* A value with its bounds and its guarantee, in the digits that mean something. Whatever is printed
 * as proven is checked again after the rounding, and given more digits until it is true. */
#ifndef BIS_ANSWERS_CLAIM_H
#define BIS_ANSWERS_CLAIM_H

#include "harness/commands/answers/decimal.h"
#include "kernels/count/count.h"

/* What "within eps" means. */
typedef enum {
    ERROR_RELATIVE,     /* 1 - eps <= true / value <= 1 + eps */
    ERROR_OF_LOGARITHM, /* the same for the exponentials of the numbers given */
    ERROR_ABSOLUTE
} error_scale;

typedef struct {
    bis_guarantee guarantee;
    error_scale scale;
    double value;
    bis_interval bounds;   /* finite, and holding the value */
    bis_interval probable; /* NaN if there is none */
    double eps, delta;
    double error_estimate; /* NaN if there is none */
} claim;

/* Any name that is not a guarantee's counts as an estimate. */
bis_guarantee guarantee_named(const char *name);

typedef struct {
    phrase value, lower, upper, probable_lower, probable_upper;
} claim_digits;

/* For `key value` lines and tables. */
claim_digits claim_rounded(const claim *stated);

/* "with chance at least 95%" */
phrase chance_phrase(double delta);

/* For a claim that is not exact, nor of absolute error: "Z ≈ 7.6 × 10¹⁹ at λ = 2, certified within
 * 1%", and then a line for each interval. `setting` is the " at λ = 2". */
void print_claim(const char *name, const char *setting, const claim *stated);

#endif
