/* Which axes of an experiment become a figure's lines, and which its panels. */
#ifndef BIS_REPORT_FIGURES_LAYOUT_H
#define BIS_REPORT_FIGURES_LAYOUT_H

#include "harness/report/dataset.h"

typedef struct {
    const char *x;      /* the expression on the x axis */
    json_t *categories; /* if x is not a number, the axes that label a place on it; else empty */
    json_t *along;      /* the axes that a line follows, if x does not say */
    json_t *lines, *panels;
    json_t *tied; /* the other axes that change along a line */
} layout;

/* A view is a `plot.*` group, as in sweep.h. */
void layout_init(layout *plan, const dataset *set, const json_t *view);
void layout_clear(layout *plan);

/* Equal for the points that are pooled into one mark of a line; NULL for a point with no x. */
json_t *place_on_line(const layout *plan, const data_point *point);

const json_t *first_term(const json_t *view, const char *field);

#endif
