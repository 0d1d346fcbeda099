/* The values of `count` that come with a proven interval, which their figures draw as a bar. */
#ifndef BIS_REPORT_FIGURES_INTERVALS_H
#define BIS_REPORT_FIGURES_INTERVALS_H

#include <stddef.h>

typedef struct {
    const char *key;
    const char *expression; /* which means the result even where an option has its name */
    const char *lower_key, *upper_key, *label;
} bounded_value;

/* Ends with a NULL key. */
extern const bounded_value bounded_values[];

/* NULL unless the expression is just such a key. */
const bounded_value *bounded_value_named(const char *expression);

#endif
