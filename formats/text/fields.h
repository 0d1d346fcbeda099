/* Cutting a line into fields, and reading a field as a number. */
#ifndef BIS_FORMATS_TEXT_FIELDS_H
#define BIS_FORMATS_TEXT_FIELDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *start;
    size_t length;
} bis_span;

/* The arguments for "%.*s" in a message. */
#define BIS_SHOW(span) (int)((span).length < 40 ? (span).length : 40), (span).start

/* These three ignore letter case. `words` are parted by spaces. */
bool bis_span_starts(bis_span span, const char *prefix);
bool bis_span_is(bis_span span, const char *word);
bool bis_span_among(bis_span span, const char *words);

/* Without the characters of `unwanted` at either end. */
bis_span bis_span_trim(bis_span span, const char *unwanted);

/* Whether it starts with #N/A, #REF! or the like, which is no comment. */
bool bis_is_spreadsheet_error(bis_span span);

static inline bis_span bis_span_after(bis_span span, size_t length) {
    return (bis_span){span.start + length, span.length - length};
}

bool bis_span_has(bis_span span, const char *part);

/* The length of the character that the span starts with; 0 if it is not valid UTF-8. */
size_t bis_utf8_length(bis_span span);

/* Whether it is valid UTF-8 with no control character. */
bool bis_is_printable(bis_span span);
/* Messages quote the file, and end up on terminals and in JSON. */
void bis_make_printable(char *message);

uint64_t bis_span_hash(bis_span span);

/* Brackets opened less brackets closed. */
int64_t bis_open_brackets(bis_span span);

typedef struct {
    const char *next, *end;
    char delimiter; /* 0 if any run of blanks, commas and semicolons parts two fields */
    char quote;     /* what the last field was quoted with, or 0 */
} bis_fields;

/* For lines that hold only keywords and numbers. */
static inline bis_fields bis_words_of(bis_span line) {
    return (bis_fields){.next = line.start, .end = line.start + line.length};
}

/* For tables: if a tab, semicolon, comma or bar parts the line, fields may be empty or hold
 * spaces. Empty ones at the end are dropped. */
bis_fields bis_cells_of(bis_span line);

/* A quoted field comes without its quotes, and one in brackets is kept whole. A `#` after a blank
 * ends the line. */
bool bis_next_field(bis_fields *fields, bis_span *field);

/* Stores the first `room` fields, padding with empty ones, and returns how many there are. */
size_t bis_split(bis_span *first, size_t room, bis_fields fields);

typedef enum { BIS_NOT_A_NUMBER, BIS_WHOLE_NUMBER, BIS_OTHER_NUMBER } bis_number_kind;

/* A whole number may be spelt 7, +07, 7.0 or 0.7e1, and is below 10^18 in size. Other numbers
 * have a fraction or are larger, so they are never 0. */
bis_number_kind bis_field_number(int64_t *whole, bis_span field);

static inline bool bis_is_number(bis_span field) {
    int64_t unused;
    return bis_field_number(&unused, field) != BIS_NOT_A_NUMBER;
}

#endif
