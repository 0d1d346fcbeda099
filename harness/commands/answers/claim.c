#include "harness/commands/answers/claim.h"

#include <math.h>
#include <string.h>

enum { VALUE, LOWER, UPPER, PROBABLE_LOWER, PROBABLE_UPPER, NUMBERS };
static const rounding DIRECTIONS[NUMBERS] = {ROUND_NEAREST, ROUND_DOWN, ROUND_UP, ROUND_DOWN,
                                             ROUND_UP};
enum { MOST_IN_A_SENTENCE = 12, EXACT_DIGITS = 15 };

bis_guarantee guarantee_named(const char *name) {
    for (size_t i = 0; bis_guarantee_names[i] != NULL; i++) {
        if (strcmp(bis_guarantee_names[i], name) == 0) {
            return (bis_guarantee)i;
        }
    }
    return BIS_ESTIMATE;
}

static bool has_probable(const claim *stated) {
    return isfinite(stated->probable.lower) && isfinite(stated->probable.upper);
}

static bis_interval narrowest(const claim *stated) {
    return has_probable(stated) ? stated->probable : stated->bounds;
}

/* The caller clears them. Without a probable interval, the proven one stands for it. */
static arb_ptr balls_of(const claim *stated) {
    const double numbers[NUMBERS] = {stated->value, stated->bounds.lower, stated->bounds.upper,
                                     narrowest(stated).lower, narrowest(stated).upper};
    arb_ptr balls = _arb_vec_init(NUMBERS);
    for (int i = 0; i < NUMBERS; i++) {
        arb_set_d(balls + i, numbers[i]);
    }
    return balls;
}

/* The index of the lower end of the interval that the guarantee rests on. */
static int guaranteed_interval(const claim *stated) {
    return stated->guarantee == BIS_PROBABILISTIC ? PROBABLE_LOWER : LOWER;
}

/* The error of `value` if the truth is at the worse of the two `ends`. */
static void worst_error(arb_t worst, decimal value, arb_srcptr ends, error_scale scale) {
    arb_t center, error;
    arb_init(center);
    arb_init(error);
    decimal_to_ball(center, value);
    arb_zero(worst);
    for (int end = 0; end < 2; end++) {
        arb_sub(error, ends + end, center, DECIMAL_PRECISION);
        if (scale == ERROR_OF_LOGARITHM) {
            arb_expm1(error, error, DECIMAL_PRECISION);
        } else if (scale == ERROR_RELATIVE && !arb_is_zero(error)) {
            arb_div(error, error, center, DECIMAL_PRECISION);
        }
        arb_abs(error, error);
        arb_max(worst, worst, error, DECIMAL_PRECISION);
    }
    arb_clear(error);
    arb_clear(center);
}

static bool is_within(decimal value, arb_srcptr ends, error_scale scale, decimal eps) {
    arb_t error, allowed;
    arb_init(error);
    arb_init(allowed);
    worst_error(error, value, ends, scale);
    decimal_to_ball(allowed, eps);
    const bool within = arb_le(error, allowed);
    arb_clear(allowed);
    arb_clear(error);
    return within;
}

static bool still_guarantees(const decimal *rounded, const claim *stated) {
    arb_ptr ends = _arb_vec_init(2);
    decimal_to_ball(ends, rounded[guaranteed_interval(stated)]);
    decimal_to_ball(ends + 1, rounded[guaranteed_interval(stated) + 1]);
    const bool holds =
        is_within(rounded[VALUE], ends, stated->scale, decimal_of_tolerance(stated->eps));
    _arb_vec_clear(ends, 2);
    return holds;
}

/* The place of the error's second digit, but fine enough to show two digits of the value. */
static int64_t meaningful_place(const claim *stated, const arb_t value, double error) {
    const int64_t first = leading_place(value);
    if (stated->guarantee == BIS_EXACT || !(error > 0)) {
        return first - EXACT_DIGITS + 1;
    }
    return (int64_t)fmin(fmin(floor(log10(error)), (double)first), 0) - 1;
}

claim_digits claim_rounded(const claim *stated) {
    arb_ptr balls = balls_of(stated);
    const bool is_bound_to_eps =
        stated->guarantee == BIS_CERTIFIED || stated->guarantee == BIS_PROBABILISTIC;
    /* The interval sets the digits. Only an estimate's value may have more, on a guess's word. */
    const double width = narrowest(stated).upper - narrowest(stated).lower;
    const int64_t coarsest = meaningful_place(stated, balls + VALUE, width);
    const int64_t guessed =
        meaningful_place(stated, balls + VALUE, fmin(stated->error_estimate, width));
    decimal rounded[NUMBERS] = {{0}};
    for (int64_t place = coarsest; place >= coarsest - DECIMAL_MOST_DIGITS; place--) {
        for (int i = 0; i < NUMBERS; i++) {
            const bool is_guess = i == VALUE && stated->guarantee == BIS_ESTIMATE;
            rounded[i] = decimal_at_place(balls + i, is_guess ? guessed : place, DIRECTIONS[i]);
        }
        if (!is_bound_to_eps || still_guarantees(rounded, stated)) {
            break;
        }
    }
    _arb_vec_clear(balls, NUMBERS);
    return (claim_digits){decimal_plain(rounded[VALUE]), decimal_plain(rounded[LOWER]),
                          decimal_plain(rounded[UPPER]), decimal_plain(rounded[PROBABLE_LOWER]),
                          decimal_plain(rounded[PROBABLE_UPPER])};
}

phrase chance_phrase(double delta) {
    const decimal miss = decimal_of_tolerance(delta);
    if (miss.place < -6) {
        return phrase_of("with chance at least 1 %s %s", symbols()->minus,
                         decimal_pretty(miss).text);
    }
    const decimal hit = {llround(pow(10, (double)-miss.place)) - miss.digits, miss.place};
    return phrase_of("with chance at least %s", decimal_percent(hit).text);
}

/* How many digits it takes for the last to be about the size of this relative error. */
static int digits_for(double error) {
    return (int)fmin(fmax(ceil(-log10(error) - 1e-9), 1), DECIMAL_MOST_DIGITS);
}

/* Rounding uses up some of eps, so this looks for the shortest neighbour of the value that is still
 * within it. If a few more digits make no room, it leaves the nearest, and returns false. */
static bool round_within(decimal *value, const claim *stated, arb_srcptr balls, decimal eps) {
    static const rounding TRIED[] = {ROUND_NEAREST, ROUND_DOWN, ROUND_UP};
    const int fewest = digits_for(fmin(stated->eps, 0.01));
    const int most = fewest + 4;
    for (int digits = fewest; digits <= most; digits++) {
        for (size_t i = 0; i < (digits < most ? 1 : sizeof TRIED / sizeof *TRIED); i++) {
            *value = decimal_of_ball(balls + VALUE, digits, TRIED[i]);
            if (is_within(*value, balls + guaranteed_interval(stated), ERROR_RELATIVE, eps)) {
                return true;
            }
        }
    }
    *value = decimal_of_ball(balls + VALUE, most, ROUND_NEAREST);
    return false;
}

static void print_guaranteed(const char *setting, const claim *stated, arb_srcptr balls) {
    arb_srcptr ends = balls + guaranteed_interval(stated);
    decimal within = decimal_of_tolerance(stated->eps);
    decimal value;
    if (!round_within(&value, stated, balls, within)) {
        arb_t error;
        arb_init(error);
        worst_error(error, value, ends, ERROR_RELATIVE);
        within = arb_is_finite(error) ? decimal_of_ball(error, 3, ROUND_UP) : (decimal){1, 0};
        arb_clear(error);
    }
    printf("%s%s, ", decimal_pretty(value).text, setting);
    if (stated->guarantee == BIS_CERTIFIED) {
        printf("certified within %s\n", decimal_percent(within).text);
    } else {
        printf("within %s %s\n", decimal_percent(within).text, chance_phrase(stated->delta).text);
    }
}

/* The interval's width, as a share of its upper end. */
static double relative_width(bis_interval ends, error_scale scale) {
    return scale == ERROR_OF_LOGARITHM ? -expm1(ends.lower - ends.upper)
                                       : (ends.upper - ends.lower) / ends.upper;
}

/* A guess that may be ten times off has no digit to show: it is a power of ten within bounds. */
static decimal power_of_ten_near(const claim *stated) {
    const double nearest = round(stated->value / log(10));
    const double inside = fmin(fmax(nearest, ceil(stated->bounds.lower / log(10))),
                               floor(stated->bounds.upper / log(10)));
    return (decimal){1, (int64_t)inside};
}

static void print_estimate(const char *setting, const claim *stated, arb_srcptr balls) {
    const double guess = stated->error_estimate;
    const double error = fmin(guess, relative_width(narrowest(stated), stated->scale));
    const bool is_vague = stated->scale == ERROR_OF_LOGARITHM && guess > log(10);
    const int digits = guess > 0.5 ? 1 : digits_for(error) + 1;
    const decimal value = is_vague ? power_of_ten_near(stated)
                                   : decimal_of_ball(balls + VALUE, digits, ROUND_NEAREST);
    printf("%s%s, an estimate", decimal_pretty(value).text, setting);
    if (guess > 0.5) {
        arb_t factor;
        arb_init(factor);
        arb_set_d(factor, guess);
        arb_exp(factor, factor, DECIMAL_PRECISION);
        printf(", perhaps off by a factor of %s",
               decimal_pretty(decimal_of_ball(factor, 1, ROUND_UP)).text);
        arb_clear(factor);
    } else if (guess > 0) {
        printf(", perhaps off by %s",
               decimal_percent(decimal_of_double(expm1(guess), 1, ROUND_UP)).text);
    }
    putchar('\n');
}

static phrase range_phrase(const char *name, arb_srcptr ends, double width) {
    const int digits = (int)fmin(digits_for(width) + 1, MOST_IN_A_SENTENCE);
    const char *at_most = symbols()->at_most;
    return phrase_of("%s %s %s %s %s",
                     decimal_pretty(decimal_of_ball(ends, digits, ROUND_DOWN)).text, at_most, name,
                     at_most, decimal_pretty(decimal_of_ball(ends + 1, digits, ROUND_UP)).text);
}

void print_claim(const char *name, const char *setting, const claim *stated) {
    arb_ptr balls = balls_of(stated);
    for (int i = 0; stated->scale == ERROR_OF_LOGARITHM && i < NUMBERS; i++) {
        arb_exp(balls + i, balls + i, DECIMAL_PRECISION);
    }
    printf("%s %s ", name, symbols()->about);
    (stated->guarantee == BIS_ESTIMATE ? print_estimate : print_guaranteed)(setting, stated, balls);
    printf("Proven: %s\n",
           range_phrase(name, balls + LOWER, relative_width(stated->bounds, stated->scale)).text);
    if (has_probable(stated)) {
        const double width = relative_width(stated->probable, stated->scale);
        printf("Probable: %s, %s\n", range_phrase(name, balls + PROBABLE_LOWER, width).text,
               chance_phrase(stated->delta).text);
    }
    _arb_vec_clear(balls, NUMBERS);
}
