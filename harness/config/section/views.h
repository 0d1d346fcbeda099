/* The keys that ask for figures and tables. */
#ifndef BIS_CONFIG_SECTION_VIEWS_H
#define BIS_CONFIG_SECTION_VIEWS_H

#include "harness/config/section/section.h"

/* `EXPRESSION as LABEL, ...` */
expression_list section_read_expressions(const section *state, const char *text);

/* For a key plot.* or table.*. */
void section_read_view(section *state, const char *key, const char *value);

/* Once the points are known. */
void section_check_views(section *state);

#endif
