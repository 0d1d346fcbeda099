/* How each line, cell and curve of a figure looks. All can be told apart in grey. */
#ifndef BIS_REPORT_DRAWING_PENS_H
#define BIS_REPORT_DRAWING_PENS_H

#include "harness/report/figures/figure.h"

/* In gnuplot's words. `line` or `marker` is empty if the pen draws none. */
typedef struct {
    const char *colour, *line, *marker;
    const char *fill; /* of a map's cell, as #rrggbb; or NULL */
} plot_pen;

plot_pen line_pen(arena *memory, const figure *drawn, size_t line);
plot_pen curve_pen(arena *memory, const figure *drawn, const plot_panel *panel, size_t curve);
/* A grey cross, and a ring for a mark that lacked threads. */
extern const plot_pen timeout_pen, shortage_pen;

#endif
