/* How each line of a figure looks, and the key that says so. gnuplot's own key gives every entry
 * the width of the longest, so this one is laid out by hand. */
#ifndef BIS_REPORT_FIGURES_KEY_H
#define BIS_REPORT_FIGURES_KEY_H

#include "harness/support/fields.h"

/* A pen is {colour, line, marker}, in gnuplot's words; `line` or `marker` may be missing. */
json_t *line_pen(const json_t *figure, size_t line);
json_t *curve_pen(size_t curve);
/* In the colour of `pen`, or with NULL, in grey. */
json_t *timeout_pen(const json_t *pen);

/* The pens in use, each with its `label`. */
json_t *key_of(const json_t *figure);

/* In inches. */
double text_width(const char *text);
double key_entry_width(const json_t *entry);
double key_height(const json_t *key, double page_width);

/* Centred at the foot of the page. */
void print_key(FILE *script, const json_t *key, double page_width, double page_height);

#endif
