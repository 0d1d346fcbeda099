/* The characters of a span. Declared in fields.h. */
#include "formats/text/fields.h"

#include <string.h>

size_t bis_utf8_length(bis_span span) {
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)span.start;
    if (bytes[0] < 0x80) {
        return 1;
    }
    const size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || length > span.length) {
        return 0;
    }
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (bytes[i] >> 6 != 2) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return code < LEAST[length] || code > 0x10ffff || surrogate ? 0 : length;
}

static size_t printable_length(bis_span span) {
    return (unsigned char)span.start[0] < ' ' || span.start[0] == '\x7f' ? 0
                                                                         : bis_utf8_length(span);
}

bool bis_is_printable(bis_span span) {
    while (span.length > 0 && printable_length(span) > 0) {
        span = bis_span_after(span, printable_length(span));
    }
    return span.length == 0;
}

void bis_make_printable(char *message) {
    for (char *end = message + strlen(message); message < end;) {
        const size_t length = printable_length((bis_span){message, (size_t)(end - message)});
        if (length == 0) {
            *message = *message == '\t' || *message == '\n' ? ' ' : '?';
        }
        message += length == 0 ? 1 : length;
    }
}

bool bis_span_has(bis_span span, const char *part) {
    return memmem(span.start, span.length, part, strlen(part)) != NULL;
}

/* FNV-1a. */
uint64_t bis_span_hash(bis_span span) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < span.length; i++) {
        hash = (hash ^ (unsigned char)span.start[i]) * UINT64_C(0x100000001b3);
    }
    return hash;
}

int64_t bis_open_brackets(bis_span span) {
    int64_t depth = 0;
    for (size_t i = 0; i < span.length; i++) {
        const char byte = span.start[i];
        depth += byte == '(' || byte == '[' || byte == '{';
        depth -= byte == ')' || byte == ']' || byte == '}';
    }
    return depth;
}
