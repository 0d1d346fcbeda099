/* Reading the keys of a command's result. */
#ifndef BIS_TESTS_JSON_KEYS_H
#define BIS_TESTS_JSON_KEYS_H

#include <criterion/criterion.h>
#include <jansson.h>

static inline double number_at(const json_t *result, const char *key) {
    cr_assert(json_is_number(json_object_get(result, key)), "no number at %s", key);
    return json_number_value(json_object_get(result, key));
}

static inline const char *text_at(const json_t *result, const char *key) {
    cr_assert(json_is_string(json_object_get(result, key)), "no text at %s", key);
    return json_string_value(json_object_get(result, key));
}

#endif
