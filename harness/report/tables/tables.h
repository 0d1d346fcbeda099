/* The tables of a run. Each is new, and has no rows if it does not apply. */
#ifndef BIS_REPORT_TABLES_TABLES_H
#define BIS_REPORT_TABLES_TABLES_H

#include "harness/report/dataset.h"
#include "harness/report/tables/table.h"

json_t *machine_table(const saved_run *run);
/* How the points ended, in the experiments whose names match the shell pattern. */
json_t *summary_table(const saved_run *run, const audit *checks, const char *pattern);

/* With the variants as columns. */
json_t *times_table(const dataset *set);
json_t *memory_table(const dataset *set);
/* The sweep's `table.NAME.*`; "" is the one with no name. */
json_t *results_table(const dataset *set, const char *name);

/* Every parameter and measurement of every point, unrounded. */
json_t *points_table(const dataset *set);

/* These add one experiment's rows, and with `named`, its name in each. */
void add_threads_rows(json_t *table, const dataset *set, bool named);
void add_fit_rows(json_t *table, const dataset *set, bool named);

/* The variant that gains most on its baseline, such as "41× cavity"; "" if there are no rivals. */
json_t *best_speedup(const dataset *set);

#endif
