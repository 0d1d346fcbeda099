/* A comparison on standard output: as a table, or as the JSON that docs/results.md describes. */
#ifndef BIS_REPORT_COMPARISON_OUTPUT_H
#define BIS_REPORT_COMPARISON_OUTPUT_H

#include "harness/report/comparison.h"

void print_comparison_table(const run_comparison *comparison);
void print_comparison_json(const run_comparison *comparison);

#endif
