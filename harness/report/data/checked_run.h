/* A run, read and checked: its datasets, how its points ended, and what measured them. */
#ifndef BIS_REPORT_DATA_CHECKED_RUN_H
#define BIS_REPORT_DATA_CHECKED_RUN_H

#include "harness/report/data/reading.h"

/* A sentence for the machines and one for the builds, if the rows of two runs have several. */
text_list origin_differences(arena *memory, const saved_run *first, const saved_run *second);

/* How an experiment's points ended. A sound point that ran only as a check is not counted. */
typedef struct {
    const char *experiment;
    size_t points;
    size_t checked, unchecked, unfinished; /* of those that are ROW_OK */
    size_t with_status[ROW_STATUS_COUNT];
} point_tally;

typedef LIST_OF(point_tally) tally_list;

/* For the experiments whose names match the shell pattern. */
tally_list tally_points(arena *memory, const saved_run *run, const audit *checks,
                        const char *pattern);

/* It must not be moved. */
typedef struct {
    saved_run run;
    audit checks;
    arena memory;
    dataset *sets;
    size_t count;
} checked_run;

/* Clear it after a failure too. */
bis_status checked_run_init(checked_run *results, char *const *folders, size_t count,
                            bis_context *context);
void checked_run_clear(checked_run *results);

#endif
