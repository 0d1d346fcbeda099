/* How each line of a figure looks, and the key that says so. gnuplot's own key gives every entry
 * the width of the longest, so this one is laid out by hand. */
#ifndef BIS_REPORT_FIGURES_KEY_H
#define BIS_REPORT_FIGURES_KEY_H

#include "harness/report/figures/figure.h"

/* In gnuplot's words. `line` or `marker` is empty if the pen draws none. */
typedef struct {
    const char *colour, *line, *marker;
} plot_pen;

plot_pen line_pen(arena *memory, const figure *drawn, size_t line);
plot_pen curve_pen(arena *memory, size_t curve);
/* A grey cross, and a ring for a mark that lacked threads. */
extern const plot_pen timeout_pen, shortage_pen;

typedef struct {
    plot_pen pen;
    const char *label;
} key_entry;

typedef LIST_OF(key_entry) figure_key;

/* The pens in use. */
figure_key key_of(arena *memory, const figure *drawn);

/* In inches. */
double text_width(const char *text);
double key_entry_width(const key_entry *entry);
double key_height(figure_key key, double page_width);

/* Centred at the foot of the page. */
void print_key(FILE *script, figure_key key, double page_width, double page_height);

#endif
