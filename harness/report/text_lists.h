/* What the report needs of strings and their lists, beyond support/texts.h. */
#ifndef BIS_REPORT_TEXT_LISTS_H
#define BIS_REPORT_TEXT_LISTS_H

#include "harness/support/texts.h"

#include <string.h>

/* With the separator only if neither is empty. */
const char *joined(arena *memory, const char *first, const char *separator, const char *second);

/* `text_place` is the index of `text`. */
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared
#define FOR_EACH_TEXT(text, list)                                                                  \
    for (size_t text##_place = 0, text##_once = 1; text##_once; text##_once = 0)                   \
        for (const char *text;                                                                     \
             text##_place < (list).count && (text = (list).items[text##_place]) != NULL;           \
             text##_place++)
// NOLINTEND(bugprone-macro-parentheses)

/* New lists. */
text_list list_without(arena *memory, text_list list, text_list unwanted);
text_list list_without_one(arena *memory, text_list list, const char *unwanted);

/* A list of distinct texts with a hash table, for when there may be one for each point. */
typedef struct {
    text_list texts;
    size_t *slots; /* 1 + a place in `texts`, or 0 */
    size_t slot_count;
} text_index;

/* The count of texts if this is not one. */
size_t index_find(const text_index *index, const char *text);
/* As list_once(). */
size_t index_once(arena *memory, text_index *index, const char *text);

#endif
