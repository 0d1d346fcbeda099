/* A figure's key, in aligned columns. gnuplot's own key gives every entry the width of the longest,
 * so this one is laid out by hand. Lengths are in inches. */
#ifndef BIS_REPORT_DRAWING_KEY_H
#define BIS_REPORT_DRAWING_KEY_H

#include "harness/report/drawing/pens.h"

typedef struct {
    plot_pen pen;        /* with no colour, there is no sample */
    const char *letters; /* that a map shows in place of a sample, or NULL */
    const char *label;
    bool is_heading, starts_column;
    /* Set by arrange_key(), from the key's top left corner. */
    double left, down, sample_width;
} key_entry;

typedef struct {
    LIST_OF(key_entry) entries;
    bool is_grouped; /* its columns are given by their meaning, as in a map */
    double width, height;
} figure_key;

/* The pens in use. */
figure_key key_of(arena *memory, const figure *drawn);

double text_width(const char *text);
/* The width of its widest entry. */
double key_least_width(const figure_key *key);

/* Places the entries in as few rows as fit the width, and breaks labels that are wider. A width of
 * 0 gives one column. */
void arrange_key(arena *memory, figure_key *key, double width);

typedef struct {
    double left, top; /* of the key, from the page's bottom left corner */
    double page_width, page_height;
} key_place;

void print_key(FILE *script, const figure_key *key, key_place place);

#endif
