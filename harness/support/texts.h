/* Strings, lists of strings, and KEY = VALUE pairs. Lists and pairs borrow what they are given. */
#ifndef BIS_SUPPORT_TEXTS_H
#define BIS_SUPPORT_TEXTS_H

#include "harness/support/arena.h"
#include "kernels/core/context.h"

/* NULL equals NULL, and nothing else. */
bool same_text(const char *first, const char *second);
const char *or_empty(const char *text);

/* What follows the prefix, or NULL if the text does not start with it. */
const char *after_prefix(const char *text, const char *prefix);

/* Cuts the blanks off the end, in place, and returns the first byte that is not one. */
char *trim_blanks(char *text);

/* A copy in which control characters are spaces, and bytes that are not UTF-8 are `?`. */
const char *printable(arena *memory, const char *text);

/* Of a string such as "0.5" or "29/128"; otherwise NaN. */
double number_in_text(const char *text);

/* A list of words that ends in NULL. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
bool is_among(const char *word, const char *const *words);

typedef LIST_OF(const char *) text_list;

/* The list's count if it has no such string. */
size_t place_in(text_list list, const char *text);
bool is_listed(text_list list, const char *text);
/* Appends the text unless it is there, and returns its place. */
size_t list_once(arena *memory, text_list *list, const char *text);

/* Parts the text at any of `separators` outside double quotes and parentheses, trims each item and
 * drops the quotes and the empty items. */
text_list split_items(arena *memory, const char *text, const char *separators,
                      bis_context *context);

typedef struct {
    const char *key, *value;
} text_pair;
typedef LIST_OF(text_pair) text_pairs;

/* NULL if there is no such key. */
const char *pairs_get(text_pairs pairs, const char *key);
/* A key that is there keeps its place. */
void pairs_set(arena *memory, text_pairs *pairs, const char *key, const char *value);
/* The order does not matter. */
bool pairs_equal(text_pairs first, text_pairs second);
/* "graph=random n=250 d=8". */
const char *pairs_text(arena *memory, text_pairs pairs);

#endif
