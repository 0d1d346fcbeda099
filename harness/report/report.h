/* Writes a run's figures, tables and page into a folder. */
#ifndef BIS_REPORT_REPORT_H
#define BIS_REPORT_REPORT_H

#include "harness/report/data/checked_run.h"
#include "harness/report/drawing/gnuplot.h"
#include "harness/report/drawing/style.h"

/* A format that gnuplot lacks is left out with a warning; it is a failure if none is left. */
bis_status save_report(size_t *figure_count, const char *folder, const checked_run *results,
                       format_list formats, figure_style style, bis_context *context);

#endif
