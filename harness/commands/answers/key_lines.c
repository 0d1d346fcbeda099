#include "harness/commands/answers/key_lines.h"

#include "harness/cli/result.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

key_lines key_lines_of(const json_t *result) {
    return (key_lines){json_copy((json_t *)result), json_object()};
}

void key_lines_print(key_lines *lines) {
    print_with_headings(lines->values, lines->headings);
    json_decref(lines->values);
    json_decref(lines->headings);
}

void key_lines_replace(key_lines *lines, const char *key, phrase text) {
    if (json_object_get(lines->values, key) != NULL) {
        json_object_set_new(lines->values, key, json_string(text.text));
    }
}

json_t *json_rounded(const json_t *value, int digits, rounding direction) {
    if (!json_is_real(value)) {
        return json_incref((json_t *)value);
    }
    return json_string(
        decimal_plain(decimal_of_double(json_real_value(value), digits, direction)).text);
}

void key_lines_round(key_lines *lines, const char *const *keys, int digits, rounding direction) {
    for (; *keys != NULL; keys++) {
        const json_t *value = json_object_get(lines->values, *keys);
        if (value != NULL) {
            json_object_set_new(lines->values, *keys, json_rounded(value, digits, direction));
        }
    }
}

void key_lines_head(key_lines *lines, const char *key, const char *const *headings) {
    json_t *row = json_array();
    for (; *headings != NULL; headings++) {
        json_array_append_new(row, json_string(*headings));
    }
    json_object_set_new(lines->headings, key, row);
}

/* Moves the keys to a new object. */
static json_t *take_out(json_t *values, const char *const *keys) {
    json_t *taken = json_object();
    for (; *keys != NULL; keys++) {
        json_t *value = json_object_get(values, *keys);
        if (value != NULL) {
            json_object_set(taken, *keys, value);
            json_object_del(values, *keys);
        }
    }
    return taken;
}

void key_lines_put_first(key_lines *lines, const char *const *keys) {
    json_t *first = take_out(lines->values, keys);
    json_object_update_new(first, lines->values);
    lines->values = first;
}

void key_lines_keep_for_scripts(key_lines *lines, const char *const *keys) {
    json_t *repeats = take_out(lines->values, keys);
    if (!isatty(STDOUT_FILENO)) {
        json_object_update(lines->values, repeats);
    }
    json_decref(repeats);
}

const char *shown_text(const json_t *result, const char *key) {
    return or_empty(json_string_value(json_object_get(result, key)));
}

double shown_number(const json_t *result, const char *key) {
    const json_t *value = json_object_get(result, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

phrase shown_rounded(const json_t *result, const char *key, rounding direction) {
    const double number = shown_number(result, key);
    return isnan(number) ? phrase_of("none")
                         : decimal_plain(decimal_of_double(number, USUAL_DIGITS, direction));
}

phrase shown_count(const json_t *result, const char *key, const char *one, const char *many) {
    const json_t *count = json_object_get(result, key);
    return json_is_string(count) ? phrase_of("%s %s", json_string_value(count), many)
                                 : counted((uint64_t)json_integer_value(count), one, many);
}
