#include "harness/store/answers.h"

#include "harness/support/digest.h"
#include "harness/support/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_STRING = 120, MOST_ITEMS = 16, LONGEST_NESTED = 200 };

/* A term that cancels to nothing is left with this much of its array's largest. */
static const double ROUNDING_RESIDUE = 1e-13;

static bool holds_real(const json_t *value) {
    FOR_EACH_ITEM(item, value) {
        if (holds_real(item)) {
            return true;
        }
    }
    return json_is_real(value);
}

static bool is_bulky(const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    if (json_is_array(first) || json_is_object(first)) {
        return json_dumpb(value, NULL, 0, JSON_COMPACT) > LONGEST_NESTED;
    }
    return json_string_length(value) > LONGEST_STRING || json_array_size(value) > MOST_ITEMS;
}

/* Reals that will be compared stay, since a digest knows no tolerance. */
static json_t *trimmed(const json_t *value, bool compared) {
    if (is_bulky(value) && !(compared && holds_real(value))) {
        return json_pack("{s:s, s:I}", "digest", fingerprint_of(value).text, "length",
                         (json_int_t)json_string_length(value) +
                             (json_int_t)json_array_size(value));
    }
    json_t *copy = json_copy((json_t *)value);
    FOR_EACH_ITEM(item, value) {
        json_array_set_new(copy, item_place, trimmed(item, compared));
    }
    FOR_EACH_KEY(key, value) {
        json_object_set_new(copy, key, trimmed(json_object_get(value, key), compared));
    }
    return copy;
}

json_t *answer_trimmed(const json_t *result, const command *chosen) {
    json_t *answer = json_object();
    FOR_EACH_KEY(key, result) {
        const bool compared = chosen->answer_keys != NULL && is_among(key, chosen->answer_keys);
        json_object_set_new(answer, key, trimmed(json_object_get(result, key), compared));
    }
    return answer;
}

const json_t *answer_at(const json_t *answer, const char *path) {
    while (answer != NULL && *path != '\0') {
        const size_t length = strcspn(path, ".");
        char step[LONGEST_STRING];
        snprintf(step, sizeof step, "%.*s", (int)length, path);
        answer = json_is_array(answer) ? json_array_get(answer, strtoul(step, NULL, 10) - 1)
                                       : json_object_get(answer, step);
        path += length + (path[length] == '.');
    }
    return answer;
}

static bool reals_agree(double first, double second, double tolerance, double slack) {
    return isfinite(first) && isfinite(second) &&
           fabs(first - second) <= tolerance * fmax(fabs(first), fabs(second)) + slack;
}

static bool same_rational(const char *first, const char *second) {
    bis_context unused = {0};
    fmpq_t a;
    fmpq_t b;
    fmpq_init(a);
    fmpq_init(b);
    const bool same = bis_rational_parse(a, first, "", &unused) == BIS_OK &&
                      bis_rational_parse(b, second, "", &unused) == BIS_OK && fmpq_equal(a, b);
    fmpq_clear(a);
    fmpq_clear(b);
    return same;
}

static bool integer_is(const json_t *value, const char *text) {
    char digits[24];
    snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    return json_is_integer(value) && same_rational(digits, text);
}

static bool agree(const json_t *first, const json_t *second, double tolerance, double slack) {
    if (json_is_real(first) || json_is_real(second)) {
        return reals_agree(number_of(first), number_of(second), tolerance, slack);
    }
    if (json_is_array(first) && json_is_array(second)) {
        FOR_EACH_ITEM(item, first) {
            slack = fmax(slack, fmin(tolerance, ROUNDING_RESIDUE) * fabs(json_real_value(item)));
        }
        bool all = json_array_size(first) == json_array_size(second);
        FOR_EACH_ITEM(item, first) {
            all = all && agree(item, json_array_get(second, item_place), tolerance, slack);
        }
        return all;
    }
    if (json_is_object(first) && json_is_object(second)) {
        bool all = json_object_size(first) == json_object_size(second);
        FOR_EACH_KEY(key, first) {
            all = all &&
                  agree(json_object_get(first, key), json_object_get(second, key), tolerance, 0);
        }
        return all;
    }
    return json_equal(first, second) || integer_is(first, text_of(second)) ||
           integer_is(second, text_of(first));
}

bool values_agree(const json_t *first, const json_t *second, double tolerance) {
    return agree(first, second, tolerance, 0);
}

static bool items_are_expected(const json_t *array, const char *expected, double tolerance) {
    bis_context unused = {0};
    arena scratch = {0};
    const text_list items = split_items(&scratch, expected, ", ", &unused);
    bool all = items.count == json_array_size(array);
    for (size_t i = 0; all && i < items.count; i++) {
        all = value_is_expected(json_array_get(array, i), items.items[i], tolerance);
    }
    arena_clear(&scratch);
    return all;
}

bool value_is_expected(const json_t *value, const char *expected, double tolerance) {
    if (json_is_array(value)) {
        return items_are_expected(value, expected, tolerance);
    }
    if (json_is_boolean(value)) {
        return strcasecmp(expected, json_is_true(value) ? "true" : "false") == 0 ||
               strcasecmp(expected, json_is_true(value) ? "yes" : "no") == 0;
    }
    json_t *text = json_string(expected);
    const bool is_rounded = json_is_real(value) || strchr(expected, '.') != NULL;
    const bool same = json_equal(value, text) || integer_is(value, expected) ||
                      same_rational(text_of(value), expected) ||
                      text_is(value, "digest", fingerprint_of(text).text) ||
                      (is_rounded && reals_agree(number_of(value), number_of(text), tolerance, 0));
    json_decref(text);
    return same;
}
