#include "formats/text/text.h"

#include "formats/text/remarks.h"
#include "kernels/core/memory.h"

#include <string.h>

enum { PEEK_LENGTH = 64 };
static const char BLANKS[] = " \t\f\v\x1a"; /* the last ends a DOS file */

bool bis_text_init(bis_text *text, int descriptor, const char *name,
                   const bis_read_options *options, bis_context *context) {
    *text = (bis_text){
        .name = name, .options = *options, .context = context, .given_layout = options->layout};
    text->source = bis_source_open(descriptor, name, context);
    return text->source != NULL;
}

void bis_text_clear(bis_text *text) {
    bis_source_close(text->source);
    bis_free(text->buffer);
}

static bool read_more(bis_text *text) {
    if (!text->keeping && text->next > 0) {
        text->filled -= text->next;
        memmove(text->buffer, text->buffer + text->next, text->filled);
        text->next = 0;
    }
    char *grown = bis_reserve(text->context, text->buffer, &text->capacity,
                              text->filled + BIS_SOURCE_CHUNK, 1);
    if (grown == NULL) {
        return false;
    }
    text->buffer = grown;
    const size_t count = bis_source_read(text->source, grown + text->filled);
    text->filled += count;
    return count > 0;
}

/* Whether the unread text has a byte at this offset. */
static inline bool reaches(bis_text *text, size_t offset) {
    while (text->next + offset >= text->filled) {
        if (!read_more(text)) {
            return false;
        }
    }
    return true;
}

/* The bytes before the next line end or NUL, or at least `enough` of them. */
static size_t line_length(bis_text *text, size_t enough, bool *ascii) {
    size_t length = 0;
    unsigned char seen = 0;
    while (length < enough && reaches(text, length)) {
        const unsigned char *bytes = (const unsigned char *)text->buffer + text->next;
        for (const size_t unread = text->filled - text->next; length < unread; length++) {
            const unsigned char byte = bytes[length];
            if (byte <= '\r' && (byte == '\n' || byte == '\r' || byte == '\0')) {
                enough = 0;
                break;
            }
            seen |= byte;
        }
    }
    *ascii = seen < 0x80;
    return length;
}

/* A byte-order mark, or a no-break, thin, zero-width or ideographic space; 0 for none. */
static size_t odd_space_length(bis_span rest) {
    static const char *const SPACES[] = {"\u00a0", "\ufeff", "\u2009",
                                         "\u200b", "\u202f", "\u3000"};
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        if (rest.start[0] == SPACES[i][0] && bis_span_starts(rest, SPACES[i])) {
            return strlen(SPACES[i]);
        }
    }
    return 0;
}

static bis_span tidy(char *start, size_t length, bool ascii) {
    for (size_t i = 0; !ascii && i < length; i++) {
        memset(start + i, ' ', odd_space_length((bis_span){start + i, length - i}));
    }
    return bis_span_trim((bis_span){start, length}, BLANKS);
}

/* LF, CR, CRLF, or the CRCRLF of a file converted twice. */
static size_t line_end_length(bis_text *text, size_t offset) {
    size_t returns = 0;
    for (; returns < 3 && reaches(text, offset + returns); returns++) {
        const char byte = text->buffer[text->next + offset + returns];
        if (byte == '\n') {
            return returns + 1;
        }
        if (byte != '\r') {
            break;
        }
    }
    return returns > 0;
}

bool bis_next_line(bis_text *text) {
    if (!bis_text_ok(text) || !reaches(text, 0)) {
        return false;
    }
    text->line_number++;
    bool ascii;
    const size_t length = line_length(text, BIS_MAX_LINE + 1, &ascii);
    const size_t ending = line_end_length(text, length);
    if (length > BIS_MAX_LINE || (ending == 0 && reaches(text, length))) {
        bis_text_end_trial(text);
        return bis_refuse(text, length > BIS_MAX_LINE ? "the line is past the limit of 1 GiB"
                                                      : "a NUL byte: this is not a text file");
    }
    text->line = tidy(text->buffer + text->next, length, ascii);
    text->previous = text->next;
    text->next += length + ending;
    return bis_text_ok(text);
}

void bis_unread_line(bis_text *text) {
    text->next = text->previous;
    text->line_number--;
}

bool bis_is_blank(bis_span line) {
    return bis_span_trim(line, " \t,;\"").length == 0;
}

bool bis_is_matrix_market_banner(bis_span line) {
    return bis_span_starts(bis_span_trim(line, "%\""), "MatrixMarket");
}

bool bis_is_comment(bis_span line) {
    if (line.length == 0 || (line.start[0] >= '0' && line.start[0] <= '9')) {
        return false;
    }
    return line.start[0] == '#' || (line.start[0] == '%' && !bis_is_matrix_market_banner(line)) ||
           bis_span_starts(line, "//") || (line.length <= 5 && bis_span_starts(line, "sep=")) ||
           (line.length <= 20 && bis_span_starts(line, "```"));
}

static bool holds_data(bis_text *text) {
    if (!bis_is_comment(text->line)) {
        return !bis_is_blank(text->line) && bis_strip_prompt(text);
    }
    if (bis_is_spreadsheet_error(text->line)) {
        bis_text_end_trial(text);
        bis_refuse(text, "'%.*s' starts with a spreadsheet's error", BIS_SHOW(text->line));
    }
    bis_heed_comment(text);
    return false;
}

bool bis_next_data_line(bis_text *text) {
    while (bis_next_line(text)) {
        if (holds_data(text)) {
            return true;
        }
    }
    return false;
}

bool bis_peek_data_line(bis_span *start, bis_text *text) {
    while (bis_text_ok(text) && reaches(text, 0)) {
        bool ascii;
        const size_t length = line_length(text, PEEK_LENGTH, &ascii);
        *start = tidy(text->buffer + text->next, length, ascii);
        if (start->length >= PEEK_LENGTH && !bis_is_comment(*start) && !bis_is_blank(*start) &&
            !bis_has_prompt(*start)) {
            return true;
        }
        if (bis_next_line(text) && holds_data(text)) {
            *start = text->line;
            bis_unread_line(text);
            return true;
        }
    }
    return false;
}

bis_text_place bis_text_keep(bis_text *text) {
    text->keeping = true;
    return (bis_text_place){text->next, text->line_number};
}

void bis_text_release(bis_text *text) {
    text->keeping = false;
}

void bis_text_rewind(bis_text *text, bis_text_place place) {
    text->next = place.offset;
    text->line_number = place.line_number;
    text->refused = false;
}

void bis_text_end_trial(bis_text *text) {
    text->keeping &= !text->on_trial;
    text->on_trial = false;
}
