/* A figure as a data file and a gnuplot script that draws it in every format. */
#ifndef BIS_REPORT_FIGURES_SCRIPT_H
#define BIS_REPORT_FIGURES_SCRIPT_H

#include "harness/report/figures/figure.h"
#include "kernels/core/context.h"

/* Writes FOLDER/NAME.dat and FOLDER/NAME.gp. `name` must be a slug. */
bis_status write_figure(const char *folder, const char *name, const figure *drawn,
                        bis_context *context);

/* How many panels one page of this figure can hold. */
size_t panels_per_page(const figure *drawn);

#endif
