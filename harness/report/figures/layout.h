/* Which axes of an experiment become a figure's lines, and which its panels. */
#ifndef BIS_REPORT_FIGURES_LAYOUT_H
#define BIS_REPORT_FIGURES_LAYOUT_H

#include "harness/report/data/dataset.h"

typedef struct {
    const char *x;        /* the expression on the x axis */
    text_list categories; /* if x is not a number, the axes that label a place on it; else empty */
    text_list along;      /* the axes that a line follows, if x does not say */
    text_list lines, panels;
    text_list tied; /* the other axes that change along a line */
} layout;

layout layout_for(arena *memory, const dataset *set, const plot_request *request);

/* Equal for the points that make one mark of a line; NULL for a point with no x. */
const char *place_on_line(arena *memory, const layout *plan, const data_point *point);

#endif
