/* A run, read and checked: its datasets, how its points ended, and what measured them. */
#ifndef BIS_REPORT_DATA_CHECKED_RUN_H
#define BIS_REPORT_DATA_CHECKED_RUN_H

#include "harness/report/data/reading.h"

typedef struct {
    const char *cpu, *architecture, *vector, *caches, *system, *kernel, *date;
    long long cpus, memory_gib;
} machine_description;

typedef struct {
    const char *version, *commit, *flint, *compiler, *flags;
} build_description;

typedef struct {
    size_t machine_count, build_count; /* that the rows name, described or not */
    LIST_OF(machine_description) machines;
    LIST_OF(build_description) builds;
} run_origins;

run_origins read_origins(pool *memory, const saved_run *run);

/* A sentence for the machines and one for the builds, if the rows of two runs have several. */
text_list origin_differences(pool *memory, const saved_run *first, const saved_run *second);

/* How an experiment's points ended. A sound point that ran only as a check is not counted. */
typedef struct {
    const char *experiment;
    size_t points;
    size_t checked, unchecked, unfinished; /* of those that are POINT_OK */
    size_t with_status[POINT_STATUS_COUNT];
} point_tally;

typedef LIST_OF(point_tally) tally_list;

/* For the experiments whose names match the shell pattern. */
tally_list tally_points(pool *memory, const saved_run *run, const audit *checks,
                        const char *pattern);

typedef struct {
    saved_run run;
    audit checks;
    json_t *exact_answers;
    pool memory;
    dataset *sets;
    size_t count;
} checked_run;

/* Clear it after a failure too. */
bis_status checked_run_init(checked_run *results, char *const *folders, size_t count,
                            bis_context *context);
void checked_run_clear(checked_run *results);

#endif
