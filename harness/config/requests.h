/* The figures and tables that a sweep asks for: its keys plot.* and table.* (docs/sweeps.md). Text
 * that was not given is NULL. */
#ifndef BIS_CONFIG_REQUESTS_H
#define BIS_CONFIG_REQUESTS_H

#include "harness/support/texts.h"

/* `EXPRESSION as LABEL`. */
typedef struct {
    const char *expression, *label;
} labelled_expression;
typedef LIST_OF(labelled_expression) expression_list;

/* plot.times: whether to draw the default figures of time. */
typedef enum { TIMES_UNLESS_PLOTS, TIMES_ALWAYS, TIMES_NEVER } time_figure_request;

typedef enum { SCALE_TO_SUIT, SCALE_LINEAR, SCALE_LOG } scale_request;

typedef struct {
    const char *name; /* "" for plain plot.KEY */
    const char *title, *notes, *x_label, *y_label;
    labelled_expression x;
    expression_list y; /* empty for the time */
    expression_list map, curves;
    bool has_by;
    text_list by, panels, along;
    scale_request x_scale, y_scale;
    json_t *unknown_keys; /* that a later release has stored */
    /* Only the figures of time that the report adds by itself have these. */
    text_list categories;
    bool shows_bounds;
} plot_request;
typedef LIST_OF(plot_request) plot_list;

typedef struct {
    const char *name, *title, *notes;
    expression_list columns;
    bool has_by;
    text_list by;
    json_t *unknown_keys;
} table_request;
typedef LIST_OF(table_request) table_request_list;

/* What the y axis is named and scaled after. */
labelled_expression first_y(const plot_request *request);

/* The scales as plot.log gives them: none, x, y, xy, or NULL if the data are to decide. */
void set_log_axes(plot_request *request, const char *axes);
const char *log_axes_of(const plot_request *request);

#endif
