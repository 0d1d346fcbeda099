/* A table of text, and its formats. Any text may be a user's, and stays text in every format. */
#ifndef BIS_REPORT_TABLES_TABLE_H
#define BIS_REPORT_TABLES_TABLE_H

#include "harness/report/text_lists.h"

#include <stdio.h>

typedef struct {
    arena *memory; /* that it grows in */
    const char *name, *title, *caption;
    text_list columns;
    LIST_OF(text_list) rows; /* a row may end before the last column */
} text_table;

text_table empty_table(arena *memory, const char *name);

/* Returns the new row's number. */
size_t table_add_row(text_table *table);

/* The texts are not copied. A column is added when a cell first names it. */
void table_set(text_table *table, size_t row, const char *column, const char *text);

/* Adds a sentence to the caption, unless it is there. */
void table_note(text_table *table, const char *sentence);

/* Without the caption. */
void print_terminal_table(FILE *stream, const text_table *table);
void print_markdown_table(FILE *stream, const text_table *table);
void print_csv_table(FILE *stream, const text_table *table);
/* A booktabs tabular, for \input. */
void print_latex_table(FILE *stream, const text_table *table);
void print_html_table(FILE *stream, const text_table *table);

#endif
