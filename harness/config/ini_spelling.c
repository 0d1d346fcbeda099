#include "harness/config/ini_spelling.h"

#include "formats/text/source.h"

#include <ctype.h>
#include <iconv.h>
#include <string.h>

/* `plain` has room for twice the size. Returns its length, or SIZE_MAX. */
static size_t recode(char *plain, const char *text, size_t size, const char *encoding) {
    iconv_t recoder = iconv_open("UTF-8", encoding);
    if ((intptr_t)recoder == -1) {
        return SIZE_MAX;
    }
    char *unread = (char *)text;
    char *end = plain;
    size_t room = 2 * size;
    const size_t outcome = iconv(recoder, &unread, &size, &end, &room);
    iconv_close(recoder);
    return outcome == (size_t)-1 ? SIZE_MAX : (size_t)(end - plain);
}

char *ini_plain_text(arena *memory, const char *text, size_t size, bis_context *context) {
    const char *encoding = bis_wide_encoding(text, size);
    char *plain = arena_allocate(memory, 2 * size + 1, 1);
    if (encoding != NULL) {
        size = recode(plain, text, size, encoding);
    } else {
        memcpy(plain, text, size);
    }
    if (size == SIZE_MAX || strnlen(plain, size) != size) {
        bis_fail(context, BIS_INVALID, "the file holds NUL bytes; save it as UTF-8");
        return NULL;
    }
    const char *next = plain + (after_prefix(plain, "\ufeff") != NULL ? strlen("\ufeff") : 0);
    char *end = plain;
    while (*next != '\0') {
        const size_t returns = strspn(next, "\r");
        if (returns > 0) { /* CR, CRLF, or the CRCRLF of a file converted twice */
            const size_t lines = next[returns] == '\n' ? 0 : returns;
            end = (char *)memset(end, '\n', lines) + lines;
            next += returns;
        } else {
            *end++ = *next++;
        }
    }
    *end = '\0';
    return plain;
}

static void lower(char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        text[i] = (char)tolower((unsigned char)text[i]);
    }
}

const char *ini_plain_key(arena *memory, const char *key) {
    char *plain = memcpy(arena_allocate(memory, strlen(key) + 1, 1), key, strlen(key) + 1);
    lower(plain, strcspn(plain, "."));
    char *last = strrchr(plain, '.');
    if (last != NULL && after_prefix(plain, "external.") == NULL) {
        lower(last, strlen(last));
    }
    return plain;
}

/* Keys whose value is one text, or a list of items that never hold a comma or space. */
static bool quotes_mean_nothing(const char *key) {
    return after_prefix(key, "plot.") != NULL || after_prefix(key, "table.") != NULL ||
           is_among(key, WORDS("title", "notes", "baseline", "bound", "sizes", "zip", "n", "d",
                               "lambda", "alpha", "eps", "delta", "order", "max-size", "rule",
                               "side", "seed", "variant", "threads", "vector", "method"));
}

const char *ini_plain_value(arena *memory, const char *key, const char *value) {
    static const char *const QUOTES[][2] = {
        {"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};
    for (size_t i = 0; i < sizeof QUOTES / sizeof *QUOTES; i++) {
        const char *inside = after_prefix(value, QUOTES[i][0]);
        const char *end = inside != NULL ? strstr(inside, QUOTES[i][1]) : NULL;
        if (end == NULL || strcmp(end, QUOTES[i][1]) != 0) {
            continue;
        }
        const int length = (int)(end - inside);
        const bool one_word = strcspn(inside, ", ()\n") >= (size_t)length;
        return formatted(memory, one_word || quotes_mean_nothing(key) ? "%.*s" : "\"%.*s\"", length,
                         inside);
    }
    return value;
}
