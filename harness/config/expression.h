/* The arithmetic that a sweep's figures and tables are written in. */
#ifndef BIS_CONFIG_EXPRESSION_H
#define BIS_CONFIG_EXPRESSION_H

#include "kernels/core/context.h"

/* NaN for a name that has no value. */
typedef double (*name_lookup)(const void *scope, const char *name);

bis_status expression_check(const char *text, bis_context *context);

/* NaN if a value is missing or the text is malformed. Bounds such as exp(n) need the range. */
long double expression_value(const char *text, name_lookup lookup, const void *scope);

#endif
