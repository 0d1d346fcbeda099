/* Writes a user's UTF-8 text so that each format shows it, and none obeys it. */
#ifndef BIS_REPORT_ESCAPE_H
#define BIS_REPORT_ESCAPE_H

#include <stdio.h>

typedef void (*text_printer)(FILE *stream, const char *text);

extern const char *const superscript_digits[10];

/* With its quotes. The label that takes it must be `noenhanced`. */
void print_gnuplot_string(FILE *stream, const char *text);

/* Greek letters and common symbols become math; whatever else pdfLaTeX would stop at becomes `?`.
 */
void print_tex_text(FILE *stream, const char *text);

void print_html_text(FILE *stream, const char *text);
void print_markdown_text(FILE *stream, const char *text);

/* Text that a spreadsheet would take for a formula or a date gets a leading apostrophe. */
void print_csv_field(FILE *stream, const char *text);

int count_characters(const char *text);

/* Letters, digits and dashes, for a file name. */
typedef struct {
    char text[160];
} slug;

slug slug_of(const char *text);

#endif
