/* A figure as a data file and a gnuplot script that draws it in every format. */
#ifndef BIS_REPORT_DRAWING_SCRIPT_H
#define BIS_REPORT_DRAWING_SCRIPT_H

#include "harness/report/drawing/style.h"
#include "harness/report/figures/figure.h"

/* Writes FOLDER/NAME.dat and FOLDER/NAME.gp. `name` must be a slug. */
bis_status write_figure(const char *folder, const char *name, const figure *drawn,
                        figure_style style, bis_context *context);

#endif
