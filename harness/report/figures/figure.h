/* A figure, as data: panels that share a y axis and a legend, each with its lines and curves. */
#ifndef BIS_REPORT_FIGURES_FIGURE_H
#define BIS_REPORT_FIGURES_FIGURE_H

#include "harness/report/data/dataset.h"

typedef struct {
    double left, right, bottom, top;
    double letters_at; /* the mark's x, unless it shares the cell */
} map_cell;

typedef struct {
    double x, y;
    double low, high;        /* the ends of its bar; NaN on a curve */
    const data_point *point; /* NULL on a curve */
    bool is_timeout;         /* y is then the time limit */
    bool after_gap;          /* no line leads to it */
    bool lacked_threads;
    const char *lettered; /* in a map, the name that its letters stand for; or NULL */
    map_cell cell;        /* if the figure has cells */
} plot_mark;

typedef LIST_OF(plot_mark) mark_list;

static inline bool any_lacked_threads(mark_list marks) {
    bool any = false;
    FOR_EACH(mark, marks) {
        any = any || mark->lacked_threads;
    }
    return any;
}

typedef struct {
    mark_list marks, timeouts;
} plot_line;

typedef enum {
    CURVE_FORMULA, /* at the height that it gives */
    CURVE_GUIDE,   /* known up to a constant, so only its slope means anything */
    CURVE_IDEAL    /* each line's time, if it fell in proportion to the threads */
} curve_kind;

/* Drawn for reference. */
typedef struct {
    const char *label, *slope;
    curve_kind kind;
    mark_list marks;
} plot_curve;

typedef struct {
    double value;
    const char *text;
} axis_tic;

typedef LIST_OF(axis_tic) tic_list;

typedef struct {
    const char *expression, *label;
    bool categorical; /* its values are 0, 1, 2 and so on, and stand for names */
    tic_list names;   /* the values that have a spelling of their own */
    /* Set by axis_settle(). */
    bool log;
    double low, high;
    tic_list tics;
} plot_axis;

typedef struct {
    const char *title;
    const data_point *point; /* one of its own, which gives the names in a curve their values */
    plot_axis x;
    plot_line *lines; /* one for each entry of the legend */
    LIST_OF(plot_curve) curves;
} plot_panel;

typedef struct {
    const char *label, *slope;
} legend_entry;

typedef struct {
    const char *name, *title, *subtitle, *notes, *caption;
    bool is_map;    /* its marks are not joined, and their style shows a third value */
    bool has_cells; /* a map on a grid, whose marks fill the plane */
    plot_axis x;    /* without a range: each panel has its own */
    plot_axis y;
    LIST_OF(legend_entry) legend;
    LIST_OF(plot_panel) panels;
    /* Of a map that shows a fourth value: each of its names, with the letters for it. */
    text_pairs letters;
    const char *legend_heading, *letters_heading; /* or NULL */
} figure;

typedef LIST_OF(figure) figure_list;

#endif
