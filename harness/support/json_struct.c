#include "harness/support/json_struct.h"

#include "harness/support/fields.h"

#include <math.h>

static int64_t whole_from(const json_t *value) {
    const double real = json_real_value(value);
    if (json_is_real(value) && real >= 0 && real < 0x1p63 && real == floor(real)) {
        return (int64_t)real;
    }
    return json_is_integer(value) && json_integer_value(value) >= 0 ? json_integer_value(value)
                                                                    : NOT_RECORDED;
}

static bool take_texts(text_list *list, const json_t *array, arena *memory) {
    *list = (text_list){0};
    FOR_EACH_ITEM(item, array) {
        APPEND(memory, *list, formatted(memory, "%s", text_of(item)));
    }
    return json_is_array(array);
}

static bool take_pairs(text_pairs *pairs, const json_t *object, arena *memory) {
    *pairs = (text_pairs){0};
    FOR_EACH_KEY(key, object) {
        if (text_at(object, key)[0] == '\0') {
            *pairs = (text_pairs){0};
            return false;
        }
        APPEND(memory, *pairs,
               (text_pair){formatted(memory, "%s", key),
                           formatted(memory, "%s", text_at(object, key))});
    }
    return json_is_object(object);
}

/* False if the value is not of the member's type. */
static bool take(void *member, member_type type, json_t *value, arena *memory) {
    switch (type) {
    case MEMBER_TEXT:
        *(const char **)member =
            json_is_string(value) ? formatted(memory, "%s", text_of(value)) : NULL;
        return json_is_string(value);
    case MEMBER_WHOLE:
        *(int64_t *)member = whole_from(value);
        return whole_from(value) != NOT_RECORDED;
    case MEMBER_REAL:
        *(double *)member = json_is_number(value) ? json_number_value(value) : NAN;
        return json_is_number(value);
    case MEMBER_FLAG:
        *(bool *)member = json_is_true(value);
        return json_is_boolean(value);
    case MEMBER_TEXTS:
        return take_texts(member, value, memory);
    case MEMBER_PAIRS:
        return take_pairs(member, value, memory);
    case MEMBER_OBJECT:
        *(json_t **)member = json_is_object(value) ? arena_keep(memory, json_incref(value)) : NULL;
        return json_is_object(value);
    }
    return false;
}

void members_take(void *target, const json_member *table, json_t *object, arena *memory) {
    for (; table->key != NULL; table++) {
        if (take((char *)target + table->offset, table->type, json_object_get(object, table->key),
                 memory)) {
            json_object_del(object, table->key);
        }
    }
}

static json_t *texts_to_json(const text_list *list) {
    json_t *array = list->count > 0 ? json_array() : NULL;
    FOR_EACH(text, *list) {
        json_array_append_new(array, json_string(*text));
    }
    return array;
}

static json_t *pairs_to_json(const text_pairs *pairs) {
    json_t *object = pairs->count > 0 ? json_object() : NULL;
    FOR_EACH(pair, *pairs) {
        json_object_set_new(object, pair->key, json_string(pair->value));
    }
    return object;
}

/* NULL if the key is to be left out. */
static json_t *value_of(const void *member, member_type type) {
    switch (type) {
    case MEMBER_TEXT:
        return json_string(*(const char *const *)member);
    case MEMBER_WHOLE:
        return *(const int64_t *)member >= 0 ? json_integer(*(const int64_t *)member) : NULL;
    case MEMBER_REAL:
        return json_real(*(const double *)member);
    case MEMBER_FLAG:
        return *(const bool *)member ? json_true() : NULL;
    case MEMBER_TEXTS:
        return texts_to_json(member);
    case MEMBER_PAIRS:
        return pairs_to_json(member);
    case MEMBER_OBJECT:
        return json_incref(*(json_t *const *)member);
    }
    return NULL;
}

json_t *members_put(json_t *object, const void *source, const json_member *table) {
    for (; table->key != NULL; table++) {
        json_t *value = value_of((const char *)source + table->offset, table->type);
        if (value != NULL) {
            json_object_set_new(object, table->key, value);
        }
    }
    return object;
}

json_t *keys_left_in(json_t *object, arena *memory) {
    return json_object_size(object) > 0 ? arena_keep(memory, json_incref(object)) : NULL;
}
