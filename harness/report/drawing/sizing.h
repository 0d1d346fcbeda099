/* Where a figure's panels and key go on its page. */
#ifndef BIS_REPORT_DRAWING_SIZING_H
#define BIS_REPORT_DRAWING_SIZING_H

#include "harness/report/drawing/key.h"
#include "harness/report/drawing/style.h"

/* Lengths are in inches beside type of 9 points. The page is drawn at `zoom` times that size. */
typedef struct {
    figure_style style;
    size_t columns, rows;
    double panel_width, panel_height;
    double left, right, top, bottom, gap_across, gap_down;
    double width, height, zoom;
    figure_key key;
    double key_left, key_top;
    bool sideways; /* an x of names runs down the page, where long ones can be read */
} frame;

/* For a paper, it has the style's width, unless its labels leave no room for a panel in that. */
frame frame_for(arena *memory, const figure *drawn, figure_style style);

/* How many panels one page of this figure can hold. */
size_t panels_per_page(const figure *drawn, figure_style style);

#endif
