#include "harness/support/fields.h"

#include <string.h>

const char *text_of(const json_t *value) {
    const char *text = json_string_value(value);
    return text != NULL ? text : "";
}

const char *text_at(const json_t *object, const char *key) {
    return text_of(json_object_get(object, key));
}

bool text_is(const json_t *object, const char *key, const char *text) {
    return strcmp(text_at(object, key), text) == 0;
}

bool has_key(const json_t *object, const char *key) {
    return json_object_get(object, key) != NULL;
}

bool flag_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_true(value);
}

json_int_t whole_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

double number_of(const json_t *value) {
    if (json_is_number(value)) {
        return json_number_value(value);
    }
    if (json_is_boolean(value)) {
        return json_is_true(value);
    }
    return number_in_text(text_of(value));
}

double number_at(const json_t *object, const char *key) {
    return number_of(json_object_get(object, key));
}

json_t *member_at(json_t *object, const char *key, json_t *(*make)(void)) {
    if (!has_key(object, key)) {
        json_object_set_new_nocheck(object, key, make());
    }
    return json_object_get(object, key);
}
