#include "harness/report/drawing/script_text.h"

#include "harness/report/escape.h"
#include "harness/support/fields.h"

#include <stdlib.h>
#include <string.h>

static char *printed(text_printer print, const char *text) {
    char *result = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&result, &size);
    if (stream != NULL) {
        print(stream, text);
        fclose(stream);
    }
    return result;
}

/* gnuplot's SVG terminal lets "&#x" through as an entity. */
static void print_drawn_text(FILE *stream, const char *text) {
    for (; *text != '\0'; text++) {
        fputc(*text, stream);
        fputs(after_prefix(text, "&#") != NULL ? "\u200b" : "", stream);
    }
}

/* A tic's text is a format. */
static void print_tic_text(FILE *stream, const char *text) {
    for (; *text != '\0'; text++) {
        fputs(*text == '%' ? "%" : "", stream);
        fputc(*text, stream);
    }
}

static void print_both_ways(FILE *script, const char *text, bool is_tic) {
    char *forms[] = {printed(print_drawn_text, text), printed(print_tex_text, text)};
    const bool alike = forms[0] != NULL && forms[1] != NULL && strcmp(forms[0], forms[1]) == 0;
    fputs(alike ? "" : "pick(", script);
    for (size_t i = 0; i < (alike ? 1 : 2); i++) {
        char *final = forms[i] != NULL && is_tic ? printed(print_tic_text, forms[i]) : NULL;
        fputs(i == 0 ? "" : ", ", script);
        print_gnuplot_string(script, final != NULL ? final : forms[i] != NULL ? forms[i] : "");
        free(final);
    }
    fputs(alike ? "" : ")", script);
    free(forms[0]);
    free(forms[1]);
}

void print_script_text(FILE *script, const char *text) {
    print_both_ways(script, text, false);
}

void print_script_tic(FILE *script, const char *text) {
    print_both_ways(script, text, true);
}
