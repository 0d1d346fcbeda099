#include "formats/printed/captions.h"

#include "formats/printed/tokens.h"

#include <string.h>

enum { LONGEST_CAPTION = 300, MOST_DIGITS = 18 };

/* In the pattern, `#` is a number and a space is any blanks. Returns the length matched, or 0. */
static size_t match(uint64_t *numbers, bis_span line, const char *pattern) {
    size_t at = 0;
    for (; *pattern != '\0'; pattern++) {
        const size_t start = at;
        if (*pattern == ' ') {
            while (at < line.length && (line.start[at] == ' ' || line.start[at] == '\t')) {
                at++;
            }
            continue;
        }
        if (*pattern == '#') {
            for (*numbers = 0; at < line.length && at < start + MOST_DIGITS &&
                               line.start[at] >= '0' && line.start[at] <= '9';) {
                *numbers = 10 * *numbers + (uint64_t)(line.start[at++] - '0');
            }
            numbers++;
        } else {
            at += at < line.length && line.start[at] == *pattern;
        }
        if (at == start) {
            return 0;
        }
    }
    return at;
}

static bool find(uint64_t *numbers, bis_span line, const char *pattern) {
    for (size_t i = 0; i < line.length; i++) {
        if (match(numbers, bis_span_after(line, i), pattern) > 0) {
            return true;
        }
    }
    return false;
}

static bool starts_with_shape(uint64_t *numbers, bis_span line) {
    line = bis_span_trim(line, "<");
    const size_t length = match(numbers, line, "# \u00d7 # ");
    const size_t end = length > 0 ? length : match(numbers, line, "# x # ");
    return end > 0 && end < line.length && line.start[end] >= 'A' && line.start[end] <= 'z';
}

bool bis_read_caption(bis_shape *shape, bis_span line) {
    uint64_t numbers[2];
    if (line.length > LONGEST_CAPTION) {
        return false;
    }
    bool found = bis_span_starts(line, "<Compressed ") || bis_span_starts(line, "<COOrdinate ") ||
                 match(numbers, line, "Coords Values") > 0 || bis_span_starts(line, "+ attr") ||
                 bis_span_starts(line, "+ edges") || match(numbers, line, "+ #/# ") > 0 ||
                 (bis_span_starts(line, "IGRAPH ") && line.start[1] == 'G');
    if (found && bis_span_starts(line, "IGRAPH ") && find(numbers, line, "- # # --")) {
        shape->vertices = numbers[0];
        shape->items = numbers[1];
    }
    if (starts_with_shape(numbers, line) || find(numbers, line, "and shape (#, #)>") ||
        find(numbers, line, "(rows = #, cols = #")) {
        shape->rows = numbers[0];
        shape->columns = numbers[1];
        found = true;
    }
    if (match(numbers, line, "#-element") > 0 || find(numbers, line, "with # stored e") ||
        find(numbers, line, "} with # entries:") || find(numbers, line, "} with # elements:") ||
        (found && (find(numbers, line, "nnz = #") || find(numbers, line, "(# nonzeros") ||
                   match(numbers, line, "+ #/# edges") > 0))) {
        shape->items = numbers[0];
        found = true;
    }
    if (match(numbers, line, "{#, #} undirected") > 0) {
        shape->vertices = numbers[0];
        found = true;
    }
    return found || match(numbers, line, "[[#]]") == line.length;
}

bool bis_is_title(bis_span line) {
    const char first = (char)(line.start[0] | 0x20);
    if (line.length > LONGEST_CAPTION || first < 'a' || first > 'z' || bis_count_links(line) > 0 ||
        bis_is_block_heading(line) || bis_open_brackets(line) != 0) {
        return false;
    }
    bis_tokens tokens = {.rest = line};
    bis_token_kind before = BIS_TOKEN_END;
    for (bis_token token; (token = bis_next_token(&tokens)).kind != BIS_TOKEN_END;) {
        if (token.kind == BIS_TOKEN_OPEN &&
            (token.text.length > 0 || token.mark != '(' || before != BIS_TOKEN_ATOM)) {
            return false;
        }
        if (before == BIS_TOKEN_KEY && token.kind == BIS_TOKEN_ATOM && bis_span_has(line, "=")) {
            return false;
        }
        before = token.kind;
    }
    return true;
}

bool bis_is_block_heading(bis_span line) {
    uint64_t numbers[2];
    line = bis_span_trim(line, ":");
    return match(numbers, line, "[,#]") > 0 ||
           (line.length > 0 && (match(numbers, line, "Columns # through #") == line.length ||
                                match(numbers, line, "Columns # and #") == line.length ||
                                match(numbers, line, "Column #") == line.length));
}

size_t bis_row_index_length(bis_span line) {
    uint64_t number;
    const size_t row = match(&number, line, "[#,] ");
    const size_t length = row > 0 ? row : match(&number, line, "[#] ");
    const bool spaced = length > 0 && length < line.length && line.start[length - 1] == ' ';
    return spaced && strchr("[(,", line.start[length]) == NULL ? length : 0;
}
