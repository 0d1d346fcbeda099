/* The figures and tables that a sweep asks for: its `plot.*` and `table.*` keys (docs/sweeps.md).
 */
#ifndef BIS_REPORT_DATA_REQUESTS_H
#define BIS_REPORT_DATA_REQUESTS_H

#include "harness/report/texts.h"

typedef struct {
    const char *expression;
    const char *label; /* NULL if it has none */
} labelled_expression;

typedef LIST_OF(labelled_expression) expression_list;

typedef enum { SCALE_TO_SUIT, SCALE_LINEAR, SCALE_LOG } scale_request;

typedef struct {
    const char *name;
    const char *title, *notes, *x_label, *y_label; /* NULL if not given */
    labelled_expression x;
    expression_list y; /* empty for the time */
    expression_list map, curves;
    bool has_by;
    text_list by, panels, along;
    scale_request x_scale, y_scale;
    /* Only the figures of time that the report adds by itself have these. */
    text_list categories;
    bool shows_bounds;
} plot_request;

typedef struct {
    const char *name, *title, *notes;
    expression_list columns;
    bool has_by;
    text_list by;
} table_request;

/* What the y axis is named and scaled after. */
static inline labelled_expression first_y(const plot_request *request) {
    return request->y.count > 0 ? request->y.items[0] : (labelled_expression){"seconds", NULL};
}

#endif
