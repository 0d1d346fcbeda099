/* Strings in a pool, and lists of them. */
#ifndef BIS_REPORT_TEXTS_H
#define BIS_REPORT_TEXTS_H

#include "harness/report/pool.h"
#include "harness/support/fields.h"
#include "kernels/core/context.h"

#include <string.h>

static inline bool same_text(const char *first, const char *second) {
    return strcmp(first, second) == 0;
}

const char *formatted(pool *memory, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* With the separator only if neither is empty. */
const char *joined(pool *memory, const char *first, const char *separator, const char *second);
/* Control characters become spaces, and bytes that are not UTF-8 become `?`. */
const char *printable(pool *memory, const char *text);

typedef LIST_OF(const char *) text_list;

/* `text_place` is the index of `text`. */
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared
#define FOR_EACH_TEXT(text, list)                                                                  \
    for (size_t text##_place = 0, text##_once = 1; text##_once; text##_once = 0)                   \
        for (const char *text;                                                                     \
             text##_place < (list).count && (text = (list).items[text##_place]) != NULL;           \
             text##_place++)
// NOLINTEND(bugprone-macro-parentheses)

bool is_listed(text_list list, const char *text);
/* Appends the text unless it is there, and returns its place. */
size_t list_once(pool *memory, text_list *list, const char *text);
/* Cuts a text at any of the separators, as a list in a sweep is cut. */
text_list split_words(pool *memory, const char *text, const char *separators, bis_context *context);
/* New lists. */
text_list list_without(pool *memory, text_list list, text_list unwanted);
text_list list_without_one(pool *memory, text_list list, const char *unwanted);

/* A list of distinct texts with a hash table, for when there may be one for each point. */
typedef struct {
    text_list texts;
    size_t *slots; /* 1 + a place in `texts`, or 0 */
    size_t slot_count;
} text_index;

/* The count of texts if this is not one. */
size_t index_find(const text_index *index, const char *text);
/* As list_once(). */
size_t index_once(pool *memory, text_index *index, const char *text);

#endif
