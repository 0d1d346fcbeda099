/* Runs gnuplot on figures' scripts, one process for each core. */
#ifndef BIS_REPORT_DRAWING_GNUPLOT_H
#define BIS_REPORT_DRAWING_GNUPLOT_H

#include "harness/report/text_lists.h"
#include "kernels/core/context.h"

typedef enum { FIGURE_PNG, FIGURE_PDF, FIGURE_SVG, FIGURE_TIKZ, FIGURE_FORMAT_COUNT } figure_format;

/* Distinct, in the user's order. */
typedef struct {
    figure_format items[FIGURE_FORMAT_COUNT];
    size_t count;
} format_list;

/* From a list such as "png,tikz"; empty for "none". */
format_list parse_formats(const char *list, bis_context *context);
bool has_format(const format_list *formats, figure_format format);
const char *format_ending(figure_format format);

/* Those whose terminals gnuplot has, with a warning for each other. For TikZ, this also writes the
 * style files into the folder. */
format_list drawable_formats(const char *folder, format_list wanted);

/* Draws FOLDER/NAME.gp for each name, and checks that every file is whole. */
bis_status draw_figures(const char *folder, text_list names, format_list formats,
                        bis_context *context);

#endif
