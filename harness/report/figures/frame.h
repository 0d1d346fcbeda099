/* The part of a figure's script that draws no data: the page, its titles and its axes. */
#ifndef BIS_REPORT_FIGURES_FRAME_H
#define BIS_REPORT_FIGURES_FRAME_H

#include "harness/support/fields.h"

/* Lengths are in inches. */
typedef struct {
    size_t columns, rows;
    double panel_width, panel_height;
    double left, right, top, bottom, gap_across, gap_down;
    double width, height;
    bool sideways; /* an x of names runs down the page, where long ones can be read */
} frame;

frame frame_for(const json_t *figure, const json_t *key);

/* A string expression that gives the text in TeX and in the other formats alike. */
void print_script_text(FILE *script, const char *text);

void print_page_start(FILE *script, const frame *page, const json_t *figure, const char *name);
void print_panel_start(FILE *script, const frame *page, const json_t *figure, size_t index);
void print_page_end(FILE *script);

#endif
