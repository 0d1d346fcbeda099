/* How numbers, axes and points are worded. Every function returns a new string. */
#ifndef BIS_REPORT_LABELS_H
#define BIS_REPORT_LABELS_H

#include "harness/report/dataset.h"

/* To `digits` significant figures: 41.2, 0.00301, 1.25×10⁻⁹. */
json_t *number_text(double value, int digits);
/* With the unit that fits, for an expression that is `seconds`, `peak_bytes` or the like. */
json_t *quantity_text(double value, const char *expression, int digits);
/* "1.23 ms (1.20–1.31)", or "41.2× (39.0–42.7)". One sample has no interval. */
json_t *seconds_text(interval_estimate seconds);
json_t *ratio_text(interval_estimate ratio);
/* Any value from point_value(). */
json_t *value_text(const json_t *value, const char *expression);

/* A {expression, label}'s label, or else its expression, with λ for lambda. */
const char *term_label(const json_t *term);
const char *symbol_for(const char *name);

/* The point's values on these axes: "cavity, λ = 1/2". */
json_t *point_label(const data_point *point, const json_t *axes);
/* The command and the parameters that do not vary. */
json_t *fixed_label(const dataset *set);

/* Why a point has no time: "> 60 s", "skipped", "n/a". */
json_t *absence_text(const data_point *point);

/* What the intervals of these points are, in a sentence. */
json_t *interval_sentence(const dataset *set);

/* The axes in `axes` that are not in `others`. */
json_t *axes_without(const json_t *axes, const json_t *others);

#endif
