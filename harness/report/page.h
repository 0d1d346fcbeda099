/* The one static page that shows a whole report. */
#ifndef BIS_REPORT_PAGE_H
#define BIS_REPORT_PAGE_H

#include "harness/report/tables/table.h"

/* `contents` is {formats: [ending], tables, experiments: [{name, file, title, notes, figures,
 * tables}]}, where each figure and table has the `file` name that it was written under. */
void print_page(FILE *page, const json_t *contents);

#endif
