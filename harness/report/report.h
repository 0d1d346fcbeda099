/* Writes a run's figures, tables and page into a folder. */
#ifndef BIS_REPORT_REPORT_H
#define BIS_REPORT_REPORT_H

#include "harness/report/dataset.h"

/* `formats` come from figure_formats(). */
bis_status write_report(size_t *figure_count, const char *folder, const checked_run *results,
                        json_t *formats, bis_context *context);

#endif
