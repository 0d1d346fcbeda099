/* How a line of a time figure grows with its x. */
#ifndef BIS_REPORT_GROWTH_H
#define BIS_REPORT_GROWTH_H

#include "harness/stats/fit.h"
#include "harness/support/fields.h"

enum { FEWEST_FITTED = 3 };

/* log y against log x, and against x. */
typedef struct {
    line_fit power, exponential;
} growth;

void growth_add(growth *fit, double x, double log_y);
growth growth_of(const json_t *marks);

/* Whether time against this parameter is a matter of growth; against threads or lambda it is not.
 */
bool is_growth_axis(const char *axis);

/* Gives the figure `slopes`, a text for each line of its legend, and gives each bound its own. */
void add_slopes(json_t *figure);

#endif
