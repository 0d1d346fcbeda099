/* Finds the answer in what an external program printed. */
#include "harness/cli/result.h"
#include "harness/runner/external.h"
#include "harness/support/fields.h"

#include <stdlib.h>
#include <string.h>

enum { PRECISION = 128 };

/* Weighted counters work in floating point, and their last printed digits are not to be trusted. */
static const double ROUNDED_COUNT_ERROR = 1e-9;

static bool is_digits(const char *text, size_t length) {
    return length > 0 && strspn(text, "0123456789") == length;
}

static bool read_exact(fmpq_t count, const char *text) {
    const size_t length = strcspn(text, "/");
    const char *below = text[length] == '/' ? text + length + 1 : "1";
    if (!is_digits(text, length) || !is_digits(below, strlen(below)) ||
        fmpq_set_str(count, text, 10) != 0 || fmpz_is_zero(fmpq_denref(count))) {
        return false;
    }
    fmpq_canonicalise(count);
    return true;
}

/* The keys that `count` would give. */
static bool read_count(json_t *result, char *text, bool is_exact) {
    enum { LONGEST_EXPONENT = 12 };
    text += strspn(text, " ");
    text[strcspn(text, " \t")] = '\0';
    fmpq_t count;
    arb_t log_z;
    fmpq_init(count);
    arb_init(log_z);
    const bool exact = is_exact && read_exact(count, text);
    const bool found = exact || (!is_exact && strspn(text, "0123456789.eE+-") == strlen(text) &&
                                 strlen(text + strcspn(text, "eE")) <= LONGEST_EXPONENT &&
                                 arb_set_str(log_z, text, PRECISION) == 0);
    if (exact) {
        arb_set_fmpq(log_z, count, PRECISION);
        json_object_set_new(result, "value", json_rational_string(count));
    }
    if (found) {
        arb_log(log_z, log_z, PRECISION);
        const double error = exact ? 0 : ROUNDED_COUNT_ERROR;
        const bool finite = arb_is_finite(log_z); /* not for a count of 0, which is always wrong */
        json_object_update_new(result,
                               json_pack("{s:s, s:s, s:f, s:f, s:f}", "method", "external",
                                         "guarantee", exact ? "exact" : "estimate", "log_z",
                                         finite ? bis_ball_midpoint(log_z) : -1, "log_lower",
                                         finite ? bis_ball_lower(log_z) - error : -1, "log_upper",
                                         finite ? bis_ball_upper(log_z) + error : -1));
    }
    fmpq_clear(count);
    arb_clear(log_z);
    return found;
}

static bool read_line(json_t *result, char *line, bool is_count) {
    static const struct {
        const char *prefix;
        bool is_exact;
    } FORMS[] = {{"c s exact arb int ", true},
                 {"c s exact arb frac ", true},
                 {"s mc ", true},
                 {"c s exact arb float ", false},
                 {"c s exact arb prec-sci ", false},
                 {"c s exact double prec-sci ", false},
                 {"c s exact double float ", false},
                 {"s wmc ", false}};
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        if (after_prefix(line, FORMS[i].prefix) != NULL) {
            return read_count(result, line + strlen(FORMS[i].prefix), FORMS[i].is_exact);
        }
    }
    if (is_count) {
        return read_count(result, line, true);
    }
    json_t *object = line[0] == '{' ? json_loads(line, 0, NULL) : NULL;
    return json_object_update_new(result, object) == 0;
}

bool external_read_answer(json_t *result, const char *output) {
    char *copy = strdup(output);
    char *rest = NULL;
    bool found = false;
    bool is_count = false; /* sharpSAT prints it on the line after a heading */
    for (char *line = copy != NULL ? strtok_r(copy, "\r\n", &rest) : NULL; line != NULL;
         line = strtok_r(NULL, "\r\n", &rest)) {
        const bool is_heading = after_prefix(line, "# solutions") != NULL;
        found = read_line(result, line, is_count) || found;
        is_count = is_heading;
    }
    free(copy);
    return found;
}
