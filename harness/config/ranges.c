#include "harness/config/ranges.h"

#include "harness/config/experiment.h"
#include "kernels/core/number.h"

#include <math.h>
#include <string.h>

enum { LONGEST_VALUE = 100 };

typedef struct {
    const char *text;
    fmpq_t value, last, change;
    bool multiplies;
    bool as_fractions; /* else as decimals, where those are exact */
} range;

/* The digits after the point, or -1 if they never end. */
static slong decimal_places(const fmpq_t value) {
    fmpz_t rest;
    fmpz_init_set(rest, fmpq_denref(value));
    const fmpz two = 2;
    const fmpz five = 5;
    const slong twos = fmpz_remove(rest, rest, &two);
    const slong fives = fmpz_remove(rest, rest, &five);
    const bool ends = fmpz_is_one(rest);
    fmpz_clear(rest);
    return ends ? FLINT_MAX(twos, fives) : -1;
}

static const char *spelt(arena *memory, const fmpq_t value, bool as_fraction) {
    const slong places = as_fraction ? -1 : decimal_places(value);
    fmpq_t shown;
    fmpq_init(shown);
    fmpq_set_si(shown, 10, 1);
    fmpq_pow_si(shown, shown, FLINT_MAX(places, 0));
    fmpq_mul(shown, shown, value);
    fmpq_abs(shown, shown);
    char *written = fmpq_get_str(NULL, 10, shown);
    const char *digits = formatted(memory, "%s", written);
    flint_free(written);
    fmpq_clear(shown);
    while ((slong)strlen(digits) <= places) {
        digits = formatted(memory, "0%s", digits);
    }
    const int whole = (int)((slong)strlen(digits) - FLINT_MAX(places, 0));
    return formatted(memory, "%s%.*s%s%s", fmpq_sgn(value) < 0 ? "-" : "", whole, digits,
                     places > 0 ? "." : "", digits + whole);
}

/* 1 if the values rise, -1 if they fall, and 0 if they do neither. */
static int direction_of(const range *it) {
    if (!it->multiplies) {
        return fmpq_sgn(it->change);
    }
    const bool positive =
        fmpq_sgn(it->value) > 0 && fmpq_sgn(it->last) > 0 && fmpq_sgn(it->change) > 0;
    const int against_one = fmpq_cmp_ui(it->change, 1);
    return positive ? (against_one > 0) - (against_one < 0) : 0;
}

static void write_out(arena *memory, text_list *values, range *it, bis_context *context) {
    const int direction = direction_of(it);
    if (direction == 0 || direction * fmpq_cmp(it->value, it->last) > 0) {
        bis_fail(context, BIS_INVALID,
                 "%.100s is not a range of 1 to %d values: it does not move towards its end",
                 it->text, MAX_POINTS);
    }
    while (bis_status_of(context) == BIS_OK && direction * fmpq_cmp(it->value, it->last) <= 0) {
        const char *value = spelt(memory, it->value, it->as_fractions);
        if (values->count >= MAX_POINTS) {
            bis_fail(context, BIS_INVALID, "%.100s is not a range of 1 to %d values", it->text,
                     MAX_POINTS);
        } else if (strlen(value) > LONGEST_VALUE) {
            bis_fail(context, BIS_INVALID, "%.100s has a value of over %d digits", it->text,
                     LONGEST_VALUE);
        }
        APPEND(memory, *values, value);
        (it->multiplies ? fmpq_mul : fmpq_add)(it->value, it->value, it->change);
    }
}

/* Returns false for an item that does not start with two numbers around `..`, such as a path. */
static bool read_range(arena *memory, text_list *values, const char *item, bis_context *context) {
    const char *dots = strstr(item, "..");
    if (dots == NULL || dots[2] == '.') {
        return false;
    }
    const char *first = trim_blanks(formatted(memory, "%.*s", (int)(dots - item), item));
    bis_context unused = {0};
    const text_list words = split_items(memory, dots + 2, " \t", &unused);
    if (words.count == 0 || isnan(number_in_text(first)) || isnan(number_in_text(words.items[0]))) {
        return false;
    }
    const bool has_change = words.count == 3 && is_among(words.items[1], WORDS("step", "times"));
    range it = {.text = item,
                .multiplies = has_change && same_text(words.items[1], "times"),
                .as_fractions = strchr(item, '/') != NULL};
    fmpq_init(it.value);
    fmpq_init(it.last);
    fmpq_init(it.change);
    bis_rational_parse(it.value, first, "a range's start", context);
    bis_rational_parse(it.last, words.items[0], "a range's end", context);
    bis_rational_parse(it.change, has_change ? words.items[2] : "1", "a range's step", context);
    const bool is_whole = fmpz_is_one(fmpq_denref(it.value)) && fmpz_is_one(fmpq_denref(it.last));
    if (has_change || (words.count == 1 && is_whole)) {
        write_out(memory, values, &it, context);
    } else {
        bis_fail(context, BIS_INVALID,
                 "%.100s is not a range such as 1..4, 1/2..2 step 1/2 or 1/4..4 times 2", item);
    }
    fmpq_clear(it.value);
    fmpq_clear(it.last);
    fmpq_clear(it.change);
    return true;
}

text_list read_list(arena *memory, const char *text, bis_context *context) {
    const text_list items = split_items(memory, text, ",\n", context);
    text_list values = {0};
    FOR_EACH(item, items) {
        if (!read_range(memory, &values, *item, context)) {
            APPEND(memory, values, *item);
        }
    }
    return values;
}
