#include "harness/store/inexact_counts.h"

#include "harness/support/fields.h"
#include "kernels/core/number.h"

#include <math.h>
#include <string.h>

/* Holds the longest value that a row keeps whole; a longer one is compared by its logarithm. */
enum { PRECISION = 512, LONGEST_RANGE = 120 };

const char *const count_accuracy_names[] = {"exact", "rounded", "approximate"};

count_accuracy accuracy_of(const json_t *answer) {
    if (!text_is(answer, "method", "external") || text_is(answer, "guarantee", "exact")) {
        return COUNT_FIRM;
    }
    return text_is(answer, "accuracy", count_accuracy_names[COUNT_APPROXIMATE]) ? COUNT_APPROXIMATE
                                                                                : COUNT_ROUNDED;
}

/* An interval for ln Z. Its ends are kept apart, since a wide ball would blur them. */
typedef struct {
    arb_t lower, upper;
} log_range;

static bool read_number(arb_t number, const char *text) {
    bis_context unused = {0};
    fmpq_t exact;
    fmpq_init(exact);
    const bool parsed = bis_rational_parse(exact, text, "", &unused) == BIS_OK;
    arb_set_fmpq(number, exact, PRECISION);
    fmpq_clear(exact);
    return parsed;
}

/* Z is at least 1, so a count of 0 or less gets a logarithm that is merely too small. */
static void log_of_end(arb_t end) {
    if (arb_is_positive(end)) {
        arb_log(end, end, PRECISION);
    } else {
        arb_set_si(end, -1000);
    }
}

/* False if the answer says nothing of Z. Clear the range either way. */
static bool range_init(log_range *range, const json_t *answer, double approx_factor) {
    arb_init(range->lower);
    arb_init(range->upper);
    const char *ball = text_at(answer, "range");
    bool known = true;
    if (read_number(range->lower, text_at(answer, "value"))) {
        log_of_end(range->lower);
        arb_set(range->upper, range->lower);
    } else if (ball[0] != '\0' && strlen(ball) <= LONGEST_RANGE &&
               arb_set_str(range->upper, ball, PRECISION) == 0) {
        arb_get_lbound_arf(arb_midref(range->lower), range->upper, PRECISION);
        arb_get_ubound_arf(arb_midref(range->upper), range->upper, PRECISION);
        mag_zero(arb_radref(range->lower));
        mag_zero(arb_radref(range->upper));
        log_of_end(range->lower);
        log_of_end(range->upper);
    } else {
        const bool is_bare = accuracy_of(answer) == COUNT_APPROXIMATE;
        const double lower = number_at(answer, is_bare ? "log_z" : "log_lower");
        const double upper = number_at(answer, is_bare ? "log_z" : "log_upper");
        known = isfinite(lower) && isfinite(upper);
        arb_set_d(range->lower, lower);
        arb_set_d(range->upper, upper);
    }
    if (accuracy_of(answer) == COUNT_APPROXIMATE) {
        arb_t width;
        arb_init(width);
        arb_set_d(width, nextafter(approx_factor, INFINITY));
        arb_log(width, width, PRECISION);
        arb_sub(range->lower, range->lower, width, PRECISION);
        arb_add(range->upper, range->upper, width, PRECISION);
        arb_clear(width);
    }
    return known;
}

static void range_clear(log_range *range) {
    arb_clear(range->lower);
    arb_clear(range->upper);
}

bool counts_can_agree(const json_t *first, const json_t *second, double approx_factor) {
    log_range one;
    log_range other;
    const bool one_known = range_init(&one, first, approx_factor);
    const bool other_known = range_init(&other, second, approx_factor);
    const bool overlap = one_known && other_known && !arb_gt(one.lower, other.upper) &&
                         !arb_gt(other.lower, one.upper);
    range_clear(&one);
    range_clear(&other);
    return overlap;
}

bool is_key_of_count(const char *key) {
    return is_among(key, WORDS("value", "log_z", "log_lower", "log_upper"));
}

bool count_can_be_expected(const json_t *answer, const char *key, const char *expected,
                           double approx_factor, double tolerance) {
    const double log_z = number_in_text(expected);
    const double slack = tolerance * fabs(log_z);
    json_t *known = same_text(key, "value") ? json_pack("{s:s}", "value", expected)
                                            : json_pack("{s:f, s:f}", "log_lower", log_z - slack,
                                                        "log_upper", log_z + slack);
    const bool agrees = counts_can_agree(answer, known, approx_factor);
    json_decref(known);
    return agrees;
}
