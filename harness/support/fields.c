#include "harness/support/fields.h"

#include "kernels/core/number.h"
#include "kernels/core/random.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool is_among(const char *word, const char *const *words) {
    while (*words != NULL && strcmp(*words, word) != 0) {
        words++;
    }
    return *words != NULL;
}

const char *after_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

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
    if (strpbrk(text_of(value), "0123456789") == NULL) {
        return NAN;
    }
    bis_context unused = {0};
    fmpq_t exact;
    fmpq_init(exact);
    const bool parsed = bis_rational_parse(exact, text_of(value), "", &unused) == BIS_OK;
    const double number = parsed ? bis_rational_to_double(exact) : NAN;
    fmpq_clear(exact);
    return number;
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

size_t place_of_text(const json_t *array, const char *text) {
    size_t place = 0;
    while (place < json_array_size(array) &&
           strcmp(text_of(json_array_get(array, place)), text) != 0) {
        place++;
    }
    return place;
}

bool has_text(const json_t *array, const char *text) {
    return place_of_text(array, text) < json_array_size(array);
}

void add_text(json_t *array, const char *text) {
    if (!has_text(array, text)) {
        json_array_append_new(array, json_string(text));
    }
}

json_t *json_printable(const char *text) {
    json_t *string = json_string(text);
    char *copy = strdup(text);
    for (char *at = copy; at != NULL && *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' || *at == '\x7f') {
            *at = ' ';
        } else if ((unsigned char)*at > 0x7f && string == NULL) {
            *at = '?';
        }
    }
    json_decref(string);
    string = json_string(copy);
    free(copy);
    return string;
}

void extend_text(json_t *string, const char *separator, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_t *more = json_vsprintf(format, arguments);
    va_end(arguments);
    json_t *whole = json_sprintf("%s%s%s", text_of(string),
                                 json_string_length(string) > 0 ? separator : "", text_of(more));
    json_string_set(string, text_of(whole));
    json_decref(whole);
    json_decref(more);
}

uint64_t digest_bytes(const char *bytes, size_t size) {
    uint64_t digest = bis_mix(size + 1);
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++) {
        word = word << 8 | (unsigned char)bytes[i];
        if (i % 8 == 7) {
            digest = bis_mix(digest ^ word);
        }
    }
    return bis_mix(digest + word);
}

fingerprint fingerprint_of(const json_t *value) {
    char *text = json_dumps(value, JSON_COMPACT | JSON_SORT_KEYS | JSON_ENCODE_ANY);
    fingerprint print;
    snprintf(print.text, sizeof print.text, "%016" PRIx64,
             digest_bytes(text, text != NULL ? strlen(text) : 0));
    free(text);
    return print;
}

fingerprint fingerprint_of_new(json_t *value) {
    const fingerprint print = fingerprint_of(value);
    json_decref(value);
    return print;
}
