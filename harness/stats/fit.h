/* Least-squares lines, for growth rates in log space. */
#ifndef BIS_STATS_FIT_H
#define BIS_STATS_FIT_H

#include <stddef.h>

/* Running means and centred sums of squares; start from zero. */
typedef struct {
    size_t count;
    double mean_x, mean_y;
    double xx, xy, yy;
} line_fit;

void line_fit_add(line_fit *fit, double x, double y);

/* NaN unless two x differ. */
double line_fit_slope(const line_fit *fit);

/* The slope's standard error and the share of variance explained; NaN below three points, which
 * any line would fit. */
double line_fit_slope_error(const line_fit *fit);
double line_fit_r_squared(const line_fit *fit);

#endif
