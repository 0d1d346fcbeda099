/* How a line of a time figure grows with its x. */
#ifndef BIS_REPORT_FIGURES_GROWTH_H
#define BIS_REPORT_FIGURES_GROWTH_H

#include "harness/report/figures/figure.h"
#include "harness/stats/fit.h"

enum { FEWEST_FITTED = 3 };

/* log y against log x, and against x. */
typedef struct {
    line_fit power, exponential;
} growth;

void growth_add(growth *fit, double x, double log_y);
growth growth_of(mark_list marks);

/* Whether time against this parameter is a matter of growth; against threads or lambda it is not.
 */
bool is_growth_axis(const char *axis);

/* Sets the `slope` of each entry of the legend, and of each curve. */
void add_slopes(arena *memory, figure *drawn);

#endif
