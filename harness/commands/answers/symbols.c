#include "harness/commands/answers/symbols.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* By the locale's name, so that the process stays in the C locale, where numbers have a point. */
static bool locale_is_utf8(void) {
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < sizeof VARIABLES / sizeof *VARIABLES; i++) {
        const char *name = getenv(VARIABLES[i]);
        if (name != NULL && name[0] != '\0') {
            const char *dot = strchr(name, '.');
            const char *codeset = dot != NULL ? dot + 1 : name;
            return strncasecmp(codeset, "UTF-8", 5) == 0 || strncasecmp(codeset, "UTF8", 4) == 0;
        }
    }
    return false;
}

const symbol_set *symbols(void) {
    static const symbol_set UNICODE = {
        "≈", "×", "≤", "−", "λ", "σ", "α", "Ξ", "Kotecký–Preiss", "Fernández–Procacci"};
    static const symbol_set ASCII = {"~",
                                     "x",
                                     "<=",
                                     "-",
                                     "lambda",
                                     "sigma",
                                     "alpha",
                                     "Xi",
                                     "Kotecky-Preiss",
                                     "Fernandez-Procacci"};
    return locale_is_utf8() ? &UNICODE : &ASCII;
}

phrase phrase_of(const char *format, ...) {
    phrase made;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

phrase superscript(int64_t exponent) {
    static const char *const RAISED[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const phrase plain = phrase_of("^%" PRId64, exponent);
    if (!locale_is_utf8()) {
        return plain;
    }
    phrase raised = {""};
    for (const char *digit = plain.text + 1; *digit != '\0'; digit++) {
        raised = phrase_of("%s%s", raised.text, *digit == '-' ? "⁻" : RAISED[*digit - '0']);
    }
    return raised;
}

phrase counted(uint64_t count, const char *one, const char *many) {
    return phrase_of("%" PRIu64 " %s", count, count == 1 ? one : many);
}
