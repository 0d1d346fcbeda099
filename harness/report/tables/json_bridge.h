/* For callers that hold a table as a JSON value: bench, merge and the fuzzer. Each value is the
 * table as it is printed on a terminal. New code uses tables.h. */
#ifndef BIS_REPORT_TABLES_JSON_BRIDGE_H
#define BIS_REPORT_TABLES_JSON_BRIDGE_H

#include "harness/report/data/checked_run.h"

json_t *summary_table(const saved_run *run, const audit *checks, const char *pattern);
json_t *machine_table(const saved_run *run);
json_t *times_table(const dataset *set);
json_t *results_table(const dataset *set, const char *name);
json_t *points_table(const dataset *set);
/* How many there are. */
json_t *figures_of(const dataset *set);

void print_plain_table(FILE *stream, const json_t *table);

#endif
