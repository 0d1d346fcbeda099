/* The tables of a run. Each has no rows if it does not apply. */
#ifndef BIS_REPORT_TABLES_TABLES_H
#define BIS_REPORT_TABLES_TABLES_H

#include "harness/report/data/checked_run.h"
#include "harness/report/tables/table.h"

text_table tabulate_machine(arena *memory, const saved_run *run);
/* How the points ended, in the experiments whose names match the shell pattern. */
text_table tabulate_summary(arena *memory, const saved_run *run, const audit *checks,
                            const char *pattern);

/* With the variants as columns. */
text_table tabulate_times(arena *memory, const dataset *set);
text_table tabulate_memory(arena *memory, const dataset *set);
/* The sweep's `table.NAME.*`; "" is the one with no name. */
text_table tabulate_results(arena *memory, const dataset *set, const char *name);

/* Every parameter and measurement of every point, unrounded. */
text_table tabulate_points(arena *memory, const dataset *set);

/* These add one experiment's rows, and with `named`, its name in each. */
void add_threads_rows(text_table *table, const dataset *set, bool named);
void add_fit_rows(text_table *table, const dataset *set, bool named);

typedef LIST_OF(const dataset *) dataset_selection;

/* In each case, `variant = auto` against the fastest of the variants that are named. */
text_table tabulate_defaults(arena *memory, dataset_selection sets);

/* The variant that gains most on its baseline, as in "bulk: 41× walk"; "" if there are no rivals.
 */
const char *largest_speedup(arena *memory, const dataset *set);

#endif
