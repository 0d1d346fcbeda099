/* A table of text, and its formats. It is {name, caption, columns: [text], rows: [[text]]}, in
 * which any text may be a user's, and stays text in every format. */
#ifndef BIS_REPORT_TABLES_TABLE_H
#define BIS_REPORT_TABLES_TABLE_H

#include "harness/support/fields.h"

json_t *table_new(const char *name);

/* Appends a row, which the table owns. */
json_t *table_add_row(json_t *table);

/* Takes over the text. A column is added when a cell first names it. */
void table_set(json_t *table, json_t *row, const char *column, json_t *text);

bool table_is_empty(const json_t *table);

/* For a terminal, without the caption. */
void print_plain_table(FILE *stream, const json_t *table);
void print_markdown_table(FILE *stream, const json_t *table);
void print_csv_table(FILE *stream, const json_t *table);
/* A booktabs tabular, for \input. */
void print_latex_table(FILE *stream, const json_t *table);
void print_html_table(FILE *stream, const json_t *table);

#endif
