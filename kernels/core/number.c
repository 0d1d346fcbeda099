#include "kernels/core/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef enum { NUMBER_READ, NUMBER_MALFORMED, NUMBER_OUT_OF_RANGE } number_outcome;

static bool read_minus(const char **cursor) {
    const char sign = **cursor;
    *cursor += sign == '-' || sign == '+';
    return sign == '-';
}

/* Appends digits to `value` and returns how many there were. */
static slong read_digits(fmpz_t value, const char **cursor) {
    slong count = 0;
    for (; **cursor >= '0' && **cursor <= '9'; ++*cursor, count++) {
        fmpz_mul_ui(value, value, 10);
        fmpz_add_ui(value, value, (ulong)(**cursor - '0'));
    }
    return count;
}

static number_outcome read_exponent(slong *exponent, const char **cursor) {
    const bool negative = read_minus(cursor);
    fmpz_t digits;
    fmpz_init(digits);
    number_outcome outcome = NUMBER_READ;
    if (read_digits(digits, cursor) == 0) {
        outcome = NUMBER_MALFORMED;
    } else if (fmpz_cmp_ui(digits, BIS_MAX_EXPONENT) > 0) {
        outcome = NUMBER_OUT_OF_RANGE;
    } else {
        *exponent = negative ? -fmpz_get_si(digits) : fmpz_get_si(digits);
    }
    fmpz_clear(digits);
    return outcome;
}

static number_outcome read_decimal(fmpq_t value, const char **cursor) {
    fmpq_zero(value);
    const slong whole = read_digits(fmpq_numref(value), cursor);
    slong places = 0;
    if (**cursor == '.') {
        ++*cursor;
        places = read_digits(fmpq_numref(value), cursor);
    }
    if (whole + places == 0) {
        return NUMBER_MALFORMED;
    }
    slong exponent = 0;
    if (**cursor == 'e' || **cursor == 'E') {
        ++*cursor;
        const number_outcome outcome = read_exponent(&exponent, cursor);
        if (outcome != NUMBER_READ) {
            return outcome;
        }
    }
    fmpq_t scale;
    fmpq_init(scale);
    fmpq_set_si(scale, 10, 1);
    fmpq_pow_si(scale, scale, exponent - places);
    fmpq_mul(value, value, scale);
    fmpq_clear(scale);
    return NUMBER_READ;
}

static number_outcome read_rational(fmpq_t value, const char *cursor) {
    const bool negative = read_minus(&cursor);
    number_outcome outcome = read_decimal(value, &cursor);
    if (outcome == NUMBER_READ && *cursor == '/') {
        cursor++;
        fmpq_t divisor;
        fmpq_init(divisor);
        outcome = read_decimal(divisor, &cursor);
        if (outcome == NUMBER_READ && fmpq_is_zero(divisor)) {
            outcome = NUMBER_MALFORMED;
        } else if (outcome == NUMBER_READ) {
            fmpq_div(value, value, divisor);
        }
        fmpq_clear(divisor);
    }
    if (negative) {
        fmpq_neg(value, value);
    }
    return outcome == NUMBER_READ && *cursor != '\0' ? NUMBER_MALFORMED : outcome;
}

bis_status bis_rational_parse(fmpq_t value, const char *text, const char *name,
                              bis_context *context) {
    const number_outcome outcome =
        strlen(text) > BIS_MAX_NUMBER_LENGTH ? NUMBER_OUT_OF_RANGE : read_rational(value, text);
    if (outcome == NUMBER_MALFORMED) {
        return bis_fail(context, BIS_INVALID,
                        "%s: '%.60s' is not a number like 2, 0.5, 1/2 or 5e-1", name, text);
    }
    if (outcome == NUMBER_OUT_OF_RANGE) {
        return bis_fail(context, BIS_INVALID,
                        "%s: '%.60s' is past the limit of %d characters and exponents up to %d",
                        name, text, BIS_MAX_NUMBER_LENGTH, BIS_MAX_EXPONENT);
    }
    return BIS_OK;
}

bis_status bis_whole_parse(uint64_t *value, const char *text, const char *name, uint64_t least,
                           uint64_t most, bis_context *context) {
    fmpq_t number;
    fmpq_init(number);
    bis_status status = bis_rational_parse(number, text, name, context);
    if (status == BIS_OK) {
        const fmpz *whole = fmpq_numref(number);
        if (!fmpz_is_one(fmpq_denref(number)) || fmpz_cmp_ui(whole, least) < 0 ||
            fmpz_cmp_ui(whole, most) > 0) {
            status = bis_fail(context, BIS_INVALID,
                              "%s: '%.60s' is not a whole number from %" PRIu64 " to %" PRIu64,
                              name, text, least, most);
        } else {
            *value = fmpz_get_ui(whole);
        }
    }
    fmpq_clear(number);
    return status;
}

double bis_rational_to_double(const fmpq_t value) {
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, value, BIS_PRECISION);
    const double nearest = bis_ball_midpoint(ball);
    arb_clear(ball);
    return nearest;
}

double bis_ball_midpoint(const arb_t ball) {
    return arf_get_d(arb_midref(ball), ARF_RND_NEAR);
}

double bis_ball_lower(const arb_t ball) {
    if (!arb_is_finite(ball)) {
        return -INFINITY;
    }
    arf_t edge;
    arf_init(edge);
    arb_get_lbound_arf(edge, ball, BIS_PRECISION);
    const double lower = arf_get_d(edge, ARF_RND_FLOOR);
    arf_clear(edge);
    const bool prints_exactly = fabs(lower) < 1e15 && lower == floor(lower);
    return prints_exactly ? lower : nextafter(lower, -INFINITY);
}

double bis_ball_upper(const arb_t ball) {
    arb_t negated;
    arb_init(negated);
    arb_neg(negated, ball);
    const double upper = 0 - bis_ball_lower(negated);
    arb_clear(negated);
    return upper;
}
