/* The syntax of a sweep: sections, keys and lists. */
#ifndef BIS_CONFIG_INI_TEXT_H
#define BIS_CONFIG_INI_TEXT_H

#include "harness/support/fields.h"
#include "kernels/core/context.h"

/* Returns [{name, line, keys: {KEY: {value, line}}}], or NULL. The first section has no name and
 * holds the keys above the others. A failure's line goes to `line`. */
json_t *ini_sections(size_t *line, const char *text, size_t size, bis_context *context);

/* Parts the text at any of `separators` outside double quotes and parentheses, trims each item and
 * drops the quotes and the empty items. Always returns an array. */
json_t *split_items(const char *text, const char *separators, bis_context *context);

#endif
