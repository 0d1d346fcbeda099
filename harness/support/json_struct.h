/* Structs to JSON objects and back, by a table of their members. A member's key is its name, and
 * its C type decides its JSON type, so the compiler checks both. */
#ifndef BIS_SUPPORT_JSON_STRUCT_H
#define BIS_SUPPORT_JSON_STRUCT_H

#include "harness/support/texts.h"

/* Each type has one value that stands for a key that is left out. */
typedef enum {
    MEMBER_TEXT,  /* NULL */
    MEMBER_WHOLE, /* NOT_RECORDED */
    MEMBER_REAL,  /* NaN */
    MEMBER_FLAG,  /* false */
    MEMBER_TEXTS, /* empty */
    MEMBER_PAIRS, /* empty */
    MEMBER_OBJECT /* NULL */
} member_type;

enum { NOT_RECORDED = -1 };

/* Tables of these end in a zeroed row. */
typedef struct {
    const char *key;
    member_type type;
    size_t offset;
} json_member;

// clang-format off
#define JSON_MEMBER_AS(key, type, member)                                                          \
    {key,                                                                                          \
     _Generic(((type *)NULL)->member, const char *: MEMBER_TEXT, int64_t: MEMBER_WHOLE,            \
              double: MEMBER_REAL, bool: MEMBER_FLAG, text_list: MEMBER_TEXTS,                     \
              text_pairs: MEMBER_PAIRS, json_t *: MEMBER_OBJECT),                                  \
     offsetof(type, member)}
// clang-format on
#define JSON_MEMBER(type, member) JSON_MEMBER_AS(#member, type, member)

/* Sets every member of the table, and removes from the object the keys that it has used. A key of
 * the wrong type stays there, like an unknown one. The object may be NULL. */
void members_take(void *target, const json_member *table, json_t *object, arena *memory);

/* Adds the members to the object, and returns it. */
json_t *members_put(json_t *object, const void *source, const json_member *table);

/* The keys that no table has taken, kept so that they can be written back; NULL for none. */
json_t *keys_left_in(json_t *object, arena *memory);

#endif
