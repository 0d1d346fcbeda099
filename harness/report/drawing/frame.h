/* The part of a figure's script that draws no data: the page, its titles and its axes. */
#ifndef BIS_REPORT_DRAWING_FRAME_H
#define BIS_REPORT_DRAWING_FRAME_H

#include "harness/report/drawing/sizing.h"

void print_page_start(FILE *script, const frame *page, const figure *drawn, const char *name);
void print_panel_start(FILE *script, const frame *page, const figure *drawn, size_t index);
void print_page_end(FILE *script);

#endif
