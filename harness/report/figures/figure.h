/* A figure, as data:
 *
 *   {title, subtitle, notes, caption, is_map, x, y, legend: [label], panels: [panel]}
 *   x, y    {expression, label, names: {KEY: [value, text]}}, and for an x of names, categorical
 *   panel   {title, point, lines: [[mark]], timeouts: [[mark]], curves: [{label, marks}]}
 *   mark    {x, y, low, high, point}, and after_gap if no line leads to it
 *
 * A panel's lines and timeouts go by the legend's order. `point` is an index into the dataset. */
#ifndef BIS_REPORT_FIGURES_FIGURE_H
#define BIS_REPORT_FIGURES_FIGURE_H

#include "harness/report/dataset.h"

/* NULL if the view has nothing to draw. */
json_t *figure_from(const dataset *set, const json_t *asked);

/* {AXIS: figure}: time against each numeric axis, or failing that, case by case. */
json_t *time_figures(const dataset *set);

/* {NAME: figure}: those that the sweep asks for. It warns of any that come out empty. */
json_t *figures_of(const dataset *set);

/* Chooses the scales, and adds the view's curves and the experiment's bound. In scales.c. An axis
 * gains {log, low, high, tics: [[value, text]]}; each panel has an x axis of its own. */
void figure_scale(json_t *figure, const dataset *set, const json_t *view);

#endif
