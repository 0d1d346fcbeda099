/* Chooses a figure's scales from its marks, and samples its reference curves across them. */
#ifndef BIS_REPORT_FIGURES_SCALES_H
#define BIS_REPORT_FIGURES_SCALES_H

#include "harness/report/figures/figure.h"

/* Settles the y axis and each panel's x axis, and adds the curves and slope guides. */
void scale_figure(arena *memory, figure *drawn, const dataset *set, const plot_request *request);

#endif
