/* Reads JSON, such as a kernel's answer, without ever failing, so that a damaged file cannot crash
 * a reader. */
#ifndef BIS_SUPPORT_FIELDS_H
#define BIS_SUPPORT_FIELDS_H

#include "harness/support/texts.h"

#include <jansson.h>
#include <stdbool.h>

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

#endif
