/* Tables inside a Markdown file, between <!-- bisbench:KIND ... --> and <!-- bisbench:end -->. */
#ifndef BIS_REPORT_TABLES_REGIONS_H
#define BIS_REPORT_TABLES_REGIONS_H

#include "harness/report/data/checked_run.h"

/* Rewrites each region from the run; or, without `rewrite`, fails if that would change one. */
bis_status sync_regions(const char *path, const checked_run *results, bool rewrite,
                        bis_context *context);

#endif
