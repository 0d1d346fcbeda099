/* Turns the points of a dataset into the marks, lines and panels of one figure. */
#ifndef BIS_REPORT_FIGURES_ASSEMBLY_H
#define BIS_REPORT_FIGURES_ASSEMBLY_H

#include "harness/report/figures/figure.h"

/* It has no panels if the request leaves nothing to draw. */
figure assemble_figure(arena *memory, const dataset *set, const plot_request *request);

#endif
