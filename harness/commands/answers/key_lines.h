/* The `key value` lines under a headline. Scripts read them, so every key of a result gets its
 * line, exact values stay whole, and a table's headings go on a line that starts with #. A key that
 * no printer knows is printed as it is, with every digit. */
#ifndef BIS_ANSWERS_KEY_LINES_H
#define BIS_ANSWERS_KEY_LINES_H

#include "harness/commands/answers/decimal.h"
#include "harness/support/texts.h"

#include <jansson.h>

enum { USUAL_DIGITS = 6 };

/* A result's lines while they are being put in shape. Lists of keys are WORDS(), and a key that
 * is absent is ignored. */
typedef struct {
    json_t *values, *headings;
} key_lines;

key_lines key_lines_of(const json_t *result);
/* Prints them, and frees them. */
void key_lines_print(key_lines *lines);

void key_lines_replace(key_lines *lines, const char *key, phrase text);
void key_lines_round(key_lines *lines, const char *const *keys, int digits, rounding direction);
void key_lines_head(key_lines *lines, const char *key, const char *const *headings);
void key_lines_put_first(key_lines *lines, const char *const *keys);
/* For keys that only repeat another line: they go last, and a terminal is spared them. */
void key_lines_keep_for_scripts(key_lines *lines, const char *const *keys);

/* A new reference: a floating-point number as rounded text, and anything else as it is. */
json_t *json_rounded(const json_t *value, int digits, rounding direction);

/* For headlines: "" and NaN if the key is absent or of another type. */
const char *shown_text(const json_t *result, const char *key);
double shown_number(const json_t *result, const char *key);
/* The key's number in USUAL_DIGITS, or "none". */
phrase shown_rounded(const json_t *result, const char *key, rounding direction);
/* "1 polymer", "7 polymers", for a key that json_whole() made. */
phrase shown_count(const json_t *result, const char *key, const char *one, const char *many);

#endif
