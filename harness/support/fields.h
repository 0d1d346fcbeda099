/* Sweeps, rows and reports are JSON values throughout. These read them without ever failing, so
 * that a damaged file cannot crash a reader. */
#ifndef BIS_SUPPORT_FIELDS_H
#define BIS_SUPPORT_FIELDS_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

/* Unlike Jansson's loops, these declare their variables; `item_place` is the index of `item`. */
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names being declared
#define FOR_EACH_ITEM(item, array)                                                                 \
    for (size_t item##_place = 0, item##_once = 1; item##_once; item##_once = 0)                   \
        for (json_t * item; (item = json_array_get(array, item##_place)) != NULL; item##_place++)
#define FOR_EACH_KEY(key, object)                                                                  \
    for (const char *key = json_object_iter_key(json_object_iter((json_t *)(object)));             \
         key != NULL; key = json_object_iter_key(json_object_iter_next(                            \
                          (json_t *)(object), json_object_key_to_iter(key))))
// NOLINTEND(bugprone-macro-parentheses)

/* A list of words that ends in NULL. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
bool is_among(const char *word, const char *const *words);

/* What follows the prefix, or NULL if the text does not start with it. */
const char *after_prefix(const char *text, const char *prefix);

/* "" for anything but a string. */
const char *text_of(const json_t *value);
const char *text_at(const json_t *object, const char *key);
bool text_is(const json_t *object, const char *key, const char *text);
bool has_key(const json_t *object, const char *key);
bool flag_at(const json_t *object, const char *key);
json_int_t whole_at(const json_t *object, const char *key);

/* Of a number, a boolean, or a string such as "29/128"; otherwise NaN. */
double number_of(const json_t *value);
double number_at(const json_t *object, const char *key);

/* The member, made by json_object() or json_array() if it was not there. */
json_t *member_at(json_t *object, const char *key, json_t *(*make)(void));

/* The array's size if it has no such string. */
size_t place_of_text(const json_t *array, const char *text);
bool has_text(const json_t *array, const char *text);
/* Appends the string unless it is there. */
void add_text(json_t *array, const char *text);

/* A string in which control characters are spaces, and bytes that are not UTF-8 are `?`. */
json_t *json_printable(const char *text);
/* Appends to a string, after `separator` unless the string was empty. */
void extend_text(json_t *string, const char *separator, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Digests tell accidents apart; they do not resist forgery. Stored ids depend on them. */
uint64_t digest_bytes(const char *bytes, size_t size);
typedef struct {
    char text[17];
} fingerprint;
/* The order of an object's keys does not matter. */
fingerprint fingerprint_of(const json_t *value);
/* The same, releasing the value. */
fingerprint fingerprint_of_new(json_t *value);

#endif
