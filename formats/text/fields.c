#include "formats/text/fields.h"

#include <string.h>
#include <strings.h>

enum { MOST_DIGITS = 18, MOST_EXPONENT = 100000 };

bool bis_span_starts(bis_span span, const char *prefix) {
    return span.length >= strlen(prefix) && strncasecmp(span.start, prefix, strlen(prefix)) == 0;
}

bool bis_span_is(bis_span span, const char *word) {
    return span.length == strlen(word) && bis_span_starts(span, word);
}

bool bis_span_among(bis_span span, const char *words) {
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        if (length == span.length && strncasecmp(span.start, words, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_among(char c, const char *set) {
    return !is_digit(c) && c != '\0' && strchr(set, c) != NULL;
}

bis_span bis_span_trim(bis_span span, const char *unwanted) {
    while (span.length > 0 && is_among(span.start[span.length - 1], unwanted)) {
        span.length--;
    }
    while (span.length > 0 && is_among(span.start[0], unwanted)) {
        span.start++;
        span.length--;
    }
    return span;
}

bool bis_is_spreadsheet_error(bis_span span) {
    static const char *const ERRORS[] = {"#N/A",   "#DIV/0!", "#REF!", "#VALUE!",
                                         "#NAME?", "#NUM!",   "#NULL!"};
    bool found = false;
    for (size_t i = 0;
         i < sizeof ERRORS / sizeof *ERRORS && span.length > 0 && span.start[0] == '#'; i++) {
        found |= bis_span_starts(span, ERRORS[i]);
    }
    return found;
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool ends_field(char c, char delimiter) {
    return delimiter != 0 ? c == delimiter : is_blank(c) || c == ',' || c == ';';
}

/* Past the quote or bracket that closes the one at `at`: the end of the line if none does, and
 * `at` itself if it opens nothing. An apostrophe opens only what it also closes within the next
 * few words. */
static const char *past_group(const char *at, const char *end) {
    enum { LONGEST_APOSTROPHE = 200 };
    if (*at == '\'') {
        const size_t rest = (size_t)(end - at) - 1;
        const char *close =
            memchr(at + 1, '\'', rest < LONGEST_APOSTROPHE ? rest : LONGEST_APOSTROPHE);
        return close != NULL && (close + 1 == end || is_among(close[1], " \t,;|")) ? close + 1 : at;
    }
    if (*at == '"') {
        for (at++; at < end && (*at != '"' || (at + 1 < end && at[1] == '"')); at++) {
            at += *at == '"';
        }
        return at < end ? at + 1 : end;
    }
    for (size_t depth = 0; at < end && (depth > 0 || is_among(*at, "([{"));) {
        depth += is_among(*at, "([{");
        depth -= is_among(*at++, ")]}");
        if (depth == 0) {
            break;
        }
    }
    return at;
}

static bool starts_with_spaced_numbers(bis_span line) {
    const char *end = line.start + line.length;
    const char *at = line.start;
    while (at < end && is_digit(*at)) {
        at++;
    }
    const char *gap = at;
    while (at < end && *at == ' ') {
        at++;
    }
    return gap > line.start && at > gap && at < end && is_digit(*at);
}

bis_fields bis_cells_of(bis_span line) {
    static const char BY_PRECEDENCE[] = "\t;,|";
    bis_fields fields = bis_words_of(line);
    if (starts_with_spaced_numbers(line)) {
        return fields;
    }
    const char *best = BY_PRECEDENCE + strlen(BY_PRECEDENCE);
    const char *pending = best; /* a delimiter counts once a field follows it */
    const char *content_end = fields.next;
    bool word_starts = true;
    for (const char *at = fields.next; at < fields.end;) {
        if (*at == '#' && at > line.start && is_blank(at[-1]) &&
            !bis_is_spreadsheet_error((bis_span){at, (size_t)(fields.end - at)})) {
            break;
        }
        const char *rank = is_digit(*at) ? NULL : strchr(BY_PRECEDENCE, *at);
        if (rank != NULL || *at == ' ') {
            pending =
                rank != NULL && rank < pending && (*at != '\t' || !word_starts) ? rank : pending;
            word_starts = true;
            at++;
        } else {
            const char *past = word_starts ? past_group(at, fields.end) : at;
            content_end = at = past > at ? past : at + 1;
            best = pending;
            word_starts = false;
        }
    }
    fields.end = content_end;
    fields.delimiter = *best;
    return fields;
}

bool bis_next_field(bis_fields *fields, bis_span *field) {
    const char *at = fields->next;
    const char delimiter = fields->delimiter;
    while (at < fields->end && (is_blank(*at) || (delimiter == 0 && ends_field(*at, 0))) &&
           *at != delimiter) {
        at++;
    }
    if (at == fields->end || (*at == '#' && delimiter == 0)) {
        return false;
    }
    const char *start = at;
    const char *closed = at = is_digit(*at) ? at : past_group(at, fields->end);
    while (at < fields->end && !ends_field(*at, delimiter)) {
        at++;
    }
    fields->next = at + (at < fields->end);
    while (at > start && is_blank(at[-1])) {
        at--;
    }
    *field = (bis_span){start, (size_t)(at - start)};
    fields->quote = 0;
    if (at == closed && field->length >= 2 && is_among(*start, "\"'") && at[-1] == *start) {
        fields->quote = *start;
        *field = bis_span_trim((bis_span){start + 1, field->length - 2}, " \t");
    }
    return true;
}

size_t bis_split(bis_span *first, size_t room, bis_fields fields) {
    size_t count = 0;
    for (bis_span field; bis_next_field(&fields, &field); count++) {
        if (count < room) {
            first[count] = field;
        }
    }
    for (size_t i = count; i < room; i++) {
        first[i] = (bis_span){"", 0};
    }
    return count;
}

static bool read_sign(const char **at, const char *end) {
    const bool negative = *at < end && **at == '-';
    *at += negative || (*at < end && **at == '+');
    return negative;
}

/* Adds the exponent that must fill the rest of the field. */
static bool read_exponent(int64_t *exponent, const char *at, const char *end) {
    if (!is_among(*at++, "eE")) {
        return false;
    }
    const bool negative = read_sign(&at, end);
    int64_t size = 0;
    const char *first = at;
    for (; at < end && is_digit(*at); at++) {
        size = size < MOST_EXPONENT ? 10 * size + (*at - '0') : size;
    }
    *exponent += negative ? -size : size;
    return at > first && at == end;
}

bis_number_kind bis_field_number(int64_t *whole, bis_span field) {
    const char *at = field.start;
    const char *end = at + field.length;
    const bool negative = read_sign(&at, end);
    /* The number is value * 10^(zeros + exponent), where `value` has `digits` digits. */
    int64_t value = 0;
    int64_t digits = 0;
    int64_t zeros = 0;
    int64_t exponent = 0;
    bool any_digit = false;
    for (bool fraction = false; at < end && (is_digit(*at) || (*at == '.' && !fraction)); at++) {
        exponent -= fraction;
        fraction |= *at == '.';
        any_digit |= *at != '.';
        zeros += *at == '0' && value != 0;
        if (*at > '0') {
            digits += zeros + 1;
            for (; digits <= MOST_DIGITS && zeros > 0; zeros--) {
                value *= 10;
            }
            value = digits <= MOST_DIGITS ? 10 * value + (*at - '0') : 1;
            zeros = 0;
        }
    }
    if (!any_digit || (at < end && !read_exponent(&exponent, at, end))) {
        return BIS_NOT_A_NUMBER;
    }
    exponent = value == 0 ? 0 : exponent + zeros;
    if (exponent < 0 || digits + exponent > MOST_DIGITS) {
        return BIS_OTHER_NUMBER;
    }
    for (; exponent > 0; exponent--) {
        value *= 10;
    }
    *whole = negative ? -value : value;
    return BIS_WHOLE_NUMBER;
}
