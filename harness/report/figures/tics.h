/* The range and the tics of one axis. */
#ifndef BIS_REPORT_FIGURES_TICS_H
#define BIS_REPORT_FIGURES_TICS_H

#include "harness/report/figures/figure.h"

/* The least and greatest of some values, in the axis's own measure: log10 on a log axis. */
typedef struct {
    bool log;
    double low, high;
} extent;

extent extent_empty(bool log);
/* NaN for a value that the axis cannot show. */
double extent_measure(const extent *span, double value);
double extent_value(const extent *span, double measure);
void extent_include(extent *span, double value);

/* On a log axis, powers of 2 and 10 come first, and so are the last to be left out. */
tic_list round_tics_first(arena *memory, tic_list names, bool log);

/* Gives the axis `log`, `low`, `high` and `tics`: its `names` where they fit, else round numbers.
 * `room` is how many characters fit along it, or 0 if its labels are stacked. */
void axis_settle(arena *memory, plot_axis *axis, extent span, size_t room);

#endif
