#include "harness/report/escape.h"

#include "harness/support/fields.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text, *replacement;
} substitution;

static const substitution TEX_TEXT[] = {{"\\", "$\\backslash$"},
                                        {"{", "$\\{$"},
                                        {"}", "$\\}$"},
                                        {"$", "{\\char36}"},
                                        {"&", "\\&"},
                                        {"#", "\\#"},
                                        {"%", "\\%"},
                                        {"_", "\\_"},
                                        {"^", "\\^{}"},
                                        {"~", "$\\sim$"},
                                        {"<", "$<$"},
                                        {">", "$>$"},
                                        {"|", "$|$"},
                                        {"[", "{[}"},
                                        {"]", "{]}"},
                                        {"*", "$*$"},
                                        {"`", "\\`{}"},
                                        {"\"", "''"},
                                        {"--", "-{}-{}"},
                                        {"–", "--"},
                                        {"—", "---"},
                                        {"−", "$-$"},
                                        {"×", "$\\times$"},
                                        {"·", "$\\cdot$"},
                                        {"±", "$\\pm$"},
                                        {"≤", "$\\le$"},
                                        {"≥", "$\\ge$"},
                                        {"≈", "$\\approx$"},
                                        {"∝", "$\\propto$"},
                                        {"√", "$\\surd$"},
                                        {"∞", "$\\infty$"},
                                        {"→", "$\\to$"},
                                        {"…", "\\dots{}"},
                                        {"’", "'"},
                                        {"µ", "$\\mu$"},
                                        {"μ", "$\\mu$"},
                                        {"α", "$\\alpha$"},
                                        {"β", "$\\beta$"},
                                        {"γ", "$\\gamma$"},
                                        {"δ", "$\\delta$"},
                                        {"ε", "$\\varepsilon$"},
                                        {"θ", "$\\theta$"},
                                        {"λ", "$\\lambda$"},
                                        {"π", "$\\pi$"},
                                        {"ρ", "$\\rho$"},
                                        {"σ", "$\\sigma$"},
                                        {"τ", "$\\tau$"},
                                        {"χ", "$\\chi$"},
                                        {"Γ", "$\\Gamma$"},
                                        {"Δ", "$\\Delta$"},
                                        {"Ξ", "$\\Xi$"},
                                        {"Σ", "$\\Sigma$"},
                                        {"Ω", "$\\Omega$"},
                                        {"ⁿ", "$^n$"},
                                        {"ᵈ", "$^d$"},
                                        {"ᐟ", "$^/$"},
                                        {"⁻", "$^-$"},
                                        {"†", "\\dag{}"},
                                        {"‡", "\\ddag{}"},
                                        {NULL, NULL}};
const char *const superscript_digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
static const char *const SUBSCRIPTS[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};

static const substitution HTML_TEXT[] = {{"&", "&amp;"},   {"<", "&lt;"},  {">", "&gt;"},
                                         {"\"", "&quot;"}, {"'", "&#39;"}, {NULL, NULL}};

/* Prints the replacement if the text starts with a row of the table, and returns what is left. */
static const char *substitute(FILE *stream, const char *text, const substitution *table) {
    for (; table->text != NULL; table++) {
        if (after_prefix(text, table->text) != NULL) {
            fputs(table->replacement, stream);
            return text + strlen(table->text);
        }
    }
    return NULL;
}

static char without_control(char byte) {
    return iscntrl((unsigned char)byte) ? ' ' : byte;
}

void print_gnuplot_string(FILE *stream, const char *text) {
    fputc('"', stream);
    for (; *text != '\0'; text++) {
        const unsigned char byte = (unsigned char)without_control(*text);
        if (isalnum(byte) || strchr(" .,:=()/+-", byte) != NULL) {
            fputc(byte, stream);
        } else {
            fprintf(stream, "\\0%03o", byte);
        }
    }
    fputc('"', stream);
}

static const char *print_tex_character(FILE *stream, const char *text) {
    for (int digit = 0; digit < 10; digit++) {
        const char *above = after_prefix(text, superscript_digits[digit]);
        const char *below = after_prefix(text, SUBSCRIPTS[digit]);
        if (above != NULL || below != NULL) {
            fprintf(stream, "$%c%d$", above != NULL ? '^' : '_', digit);
            return above != NULL ? above : below;
        }
    }
    size_t length = 1;
    while (((unsigned char)text[length] & 0xc0) == 0x80) {
        length++;
    }
    /* The accented letters of Latin-1 work in any font encoding, but for eth and thorn. */
    const bool is_accented =
        length == 2 && text[0] == '\xc3' && (text[1] & 0x1f) != 0x10 && (text[1] & 0x1f) != 0x1e;
    if (is_accented) {
        fwrite(text, 1, length, stream);
    } else {
        fputc((unsigned char)*text > 0x7f ? '?' : without_control(*text), stream);
    }
    return text + length;
}

void print_tex_text(FILE *stream, const char *text) {
    while (*text != '\0') {
        const char *rest = substitute(stream, text, TEX_TEXT);
        text = rest != NULL ? rest : print_tex_character(stream, text);
    }
}

void print_html_text(FILE *stream, const char *text) {
    while (*text != '\0') {
        const char *rest = substitute(stream, text, HTML_TEXT);
        if (rest == NULL) {
            fputc(without_control(*text), stream);
        }
        text = rest != NULL ? rest : text + 1;
    }
}

void print_markdown_text(FILE *stream, const char *text) {
    for (const char *at = text; *at != '\0'; at++) {
        const bool inside_word =
            at > text && isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[1]);
        if (*at == '<') { /* so that no label can spell a marker of ours */
            fputs("&lt;", stream);
            continue;
        }
        if (strchr("\\`*[]|&~$#", *at) != NULL || (*at == '_' && !inside_word)) {
            fputc('\\', stream);
        }
        fputc(without_control(*at), stream);
    }
}

void print_csv_field(FILE *stream, const char *text) {
    const size_t length = strlen(text);
    char *end = NULL;
    strtod(text, &end);
    const bool is_number = *end == '\0' && strspn(text, "0123456789+-.e") == length;
    const char first = text[strspn(text, " \t\r\n")];
    const bool is_formula = first != '\0' && strchr("=+-@", first) != NULL;
    const bool is_date = strchr(text, '/') != NULL && strspn(text, "0123456789/") == length;
    const bool quoted = strpbrk(text, ",;\"") != NULL;
    fputs(quoted ? "\"" : "", stream);
    fputs(!is_number && (is_formula || is_date) ? "'" : "", stream);
    for (; *text != '\0'; text++) {
        fputs(*text == '"' ? "\"" : "", stream);
        fputc(without_control(*text), stream);
    }
    fputs(quoted ? "\"" : "", stream);
}

int count_characters(const char *text) {
    int count = 0;
    for (; *text != '\0'; text++) {
        count += ((unsigned char)*text & 0xc0) != 0x80;
    }
    return count;
}

slug slug_of(const char *text) {
    slug name = {""};
    size_t length = 0;
    for (bool gap = false; *text != '\0' && length + 2 < sizeof name.text; text++) {
        if (isalnum((unsigned char)*text)) {
            name.text[length] = '-';
            length += gap && length > 0;
            name.text[length++] = *text;
        }
        gap = !isalnum((unsigned char)*text);
    }
    return length > 0 ? name : (slug){"unnamed"};
}
