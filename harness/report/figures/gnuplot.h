/* Runs gnuplot on figures' scripts, one process for each core. */
#ifndef BIS_REPORT_FIGURES_GNUPLOT_H
#define BIS_REPORT_FIGURES_GNUPLOT_H

#include "harness/support/fields.h"
#include "kernels/core/context.h"

/* The file endings for a list such as "png,tikz"; none for "none". */
json_t *figure_formats(const char *list, bis_context *context);

/* Draws FOLDER/NAME.gp for each name, and checks that every file is whole. */
bis_status draw_figures(const char *folder, const json_t *names, const json_t *formats,
                        bis_context *context);

#endif
