/* How numbers, axes and points are worded. */
#ifndef BIS_REPORT_LABELS_H
#define BIS_REPORT_LABELS_H

#include "harness/report/data/values.h"

/* To `digits` significant figures: 41.2, 0.00301, 1.25×10⁻⁹. */
const char *number_text(arena *memory, double value, int digits);
/* With the unit that fits, for an expression that is `seconds`, `peak_bytes` or the like. */
const char *quantity_text(arena *memory, double value, const char *expression, int digits);
/* "1.23 ms (1.20–1.31)", or "41.2× (39.0–42.7)". One sample has no interval. */
const char *seconds_text(arena *memory, interval_estimate seconds);
const char *ratio_text(arena *memory, interval_estimate ratio);
const char *value_text(arena *memory, report_value value, const char *expression);

/* Its label, or else the expression itself, with λ for lambda. */
const char *expression_label(labelled_expression shown);
const char *symbol_for(const char *name);

/* The point's values on these axes: "cavity, λ = 1/2". */
const char *point_label(arena *memory, const data_point *point, text_list axes);
/* The command and the parameters that do not vary. */
const char *fixed_label(arena *memory, const dataset *set);

/* Why a point has no time: "> 60 s", "skipped", "n/a". */
const char *absence_text(arena *memory, const data_point *point);

/* What the intervals of these points are, in a sentence. */
const char *interval_sentence(arena *memory, const dataset *set);

/* Follows each number of a point that lacked_threads(). */
#define SHORTAGE_SIGN "‡"
/* "2 threads asked for, 1 obtained"; "" unless the point lacked_threads(). */
const char *shortage_text(arena *memory, const data_point *point);
/* Explains `sign` with each shortage in the dataset; "" if there is none. */
const char *shortage_sentence(arena *memory, const dataset *set, const char *sign);

#endif
