#include "harness/commands/answers/decimal.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Numbers that start between these places are written without an exponent. */
enum { LOWEST_PLAIN = -5, HIGHEST_PLAIN = 15, HIGHEST_PRETTY = 5 };

int64_t leading_place(const arb_t number) {
    if (arf_is_zero(arb_midref(number))) {
        return 0;
    }
    arb_t size;
    arb_init(size);
    arf_abs(arb_midref(size), arb_midref(number));
    arb_log_base_ui(size, size, 10, DECIMAL_PRECISION);
    /* The upper end, so that a power of ten is not taken for the number just below it. */
    arb_get_ubound_arf(arb_midref(size), size, DECIMAL_PRECISION / 2);
    const int64_t place = arf_get_si(arb_midref(size), ARF_RND_FLOOR);
    arb_clear(size);
    return place;
}

/* Divides rather than multiply by a reciprocal, so that an exact result stays exact. */
static void shift(arb_t shifted, const arb_t number, int64_t places) {
    arb_t power;
    arb_init(power);
    arb_ui_pow_ui(power, 10, (ulong)imaxabs(places), DECIMAL_PRECISION);
    (places < 0 ? arb_div : arb_mul)(shifted, number, power, DECIMAL_PRECISION);
    arb_clear(power);
}

decimal decimal_at_place(const arb_t number, int64_t place, rounding direction) {
    const int64_t finest = leading_place(number) - DECIMAL_MOST_DIGITS + 1;
    decimal rounded = {.place = place > finest ? place : finest};
    arb_t scaled;
    arf_t end;
    arb_init(scaled);
    arf_init(end);
    shift(scaled, number, -rounded.place);
    if (direction == ROUND_NEAREST) {
        rounded.digits = arf_get_si(arb_midref(scaled), ARF_RND_NEAR);
    } else if (direction == ROUND_DOWN) {
        arb_get_lbound_arf(end, scaled, DECIMAL_PRECISION);
        rounded.digits = arf_get_si(end, ARF_RND_FLOOR);
    } else {
        arb_get_ubound_arf(end, scaled, DECIMAL_PRECISION);
        rounded.digits = arf_get_si(end, ARF_RND_CEIL);
    }
    arf_clear(end);
    arb_clear(scaled);
    return rounded;
}

decimal decimal_of_ball(const arb_t number, int digits, rounding direction) {
    return decimal_at_place(number, leading_place(number) - digits + 1, direction);
}

decimal decimal_of_double(double number, int digits, rounding direction) {
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, number);
    const decimal rounded = decimal_of_ball(ball, digits, direction);
    arb_clear(ball);
    return rounded;
}

static decimal trimmed(decimal number) {
    while (number.digits != 0 && number.digits % 10 == 0) {
        number = (decimal){number.digits / 10, number.place + 1};
    }
    return number.digits == 0 ? (decimal){0, 0} : number;
}

decimal decimal_of_tolerance(double tolerance) {
    const decimal nearest = decimal_of_double(tolerance, 3, ROUND_NEAREST);
    const bool is_as_written = strtod(decimal_plain(nearest).text, NULL) == tolerance;
    return trimmed(is_as_written ? nearest : decimal_of_double(tolerance, 3, ROUND_UP));
}

void decimal_to_ball(arb_t ball, decimal number) {
    arb_set_si(ball, number.digits);
    shift(ball, ball, number.place);
}

static int64_t first_place(decimal number) {
    return number.place + (int64_t)strlen(phrase_of("%jd", imaxabs(number.digits)).text) - 1;
}

/* The number must be of a size to be written out. */
static phrase without_exponent(decimal number) {
    static const char ZEROS[] = "0000000000000000";
    const char *sign = number.digits < 0 ? "-" : "";
    const int decimals = number.place < 0 ? (int)-number.place : 0;
    const phrase digits = phrase_of("%0*jd", decimals + 1, imaxabs(number.digits));
    if (decimals == 0) {
        return phrase_of("%s%s%.*s", sign, digits.text, (int)number.place, ZEROS);
    }
    const int whole = (int)strlen(digits.text) - decimals;
    return phrase_of("%s%.*s.%s", sign, whole, digits.text, digits.text + whole);
}

static phrase mantissa(decimal number) {
    return without_exponent((decimal){number.digits, number.place - first_place(number)});
}

phrase decimal_plain(decimal number) {
    number = trimmed(number);
    const int64_t first = first_place(number);
    return LOWEST_PLAIN < first && first <= HIGHEST_PLAIN
               ? without_exponent(number)
               : phrase_of("%se%+03" PRId64, mantissa(number).text, first);
}

phrase decimal_pretty(decimal number) {
    if (number.digits == 0) {
        return phrase_of("0");
    }
    const int64_t first = first_place(number);
    if (LOWEST_PLAIN <= first && first <= HIGHEST_PRETTY) {
        return without_exponent(number);
    }
    const phrase power = phrase_of("10%s", superscript(first).text);
    return number.digits == 1
               ? power
               : phrase_of("%s %s %s", mantissa(number).text, symbols()->times, power.text);
}

phrase decimal_percent(decimal share) {
    share.place += 2;
    return phrase_of("%s%%", decimal_pretty(trimmed(share)).text);
}
