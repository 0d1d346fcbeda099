/* The part of a figure's script that draws no data: the page, its titles and its axes. */
#ifndef BIS_REPORT_FIGURES_FRAME_H
#define BIS_REPORT_FIGURES_FRAME_H

#include "harness/report/figures/key.h"

/* Lengths are in inches. */
typedef struct {
    size_t columns, rows;
    double panel_width, panel_height;
    double left, right, top, bottom, gap_across, gap_down;
    double width, height;
    bool sideways; /* an x of names runs down the page, where long ones can be read */
} frame;

frame frame_for(const figure *drawn, figure_key key);

void print_page_start(FILE *script, const frame *page, const figure *drawn, const char *name);
void print_panel_start(FILE *script, const frame *page, const figure *drawn, size_t index);
void print_page_end(FILE *script);

#endif
