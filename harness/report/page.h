/* The one static page that shows a whole report. */
#ifndef BIS_REPORT_PAGE_H
#define BIS_REPORT_PAGE_H

#include "harness/report/drawing/gnuplot.h"
#include "harness/report/figures/figure.h"
#include "harness/report/tables/table.h"

/* Each `file` is the name that it was written under, without a folder or an ending. */
typedef struct {
    const char *file;
    text_table table;
} saved_table;

typedef LIST_OF(saved_table) saved_table_list;

typedef struct {
    const char *file;
    const figure *shown;
} saved_figure;

typedef struct {
    const dataset *set;
    const char *anchor, *points_file;
    const char *finding; /* may be empty */
    LIST_OF(saved_figure) figures;
    saved_table_list tables;
} page_section;

typedef struct {
    format_list formats;
    bool has_caption_files;
    const char *checks;      /* a sentence about the whole run */
    saved_table_list tables; /* about it too */
    LIST_OF(page_section) sections;
} page_contents;

void print_page(FILE *page, const page_contents *contents);

#endif
