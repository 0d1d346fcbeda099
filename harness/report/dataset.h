/* One experiment's timed points, summarised for figures and tables. */
#ifndef BIS_REPORT_DATASET_H
#define BIS_REPORT_DATASET_H

#include "harness/cli/command.h"
#include "harness/stats/median.h"
#include "harness/store/audit.h"

enum { PROJECTED_CORES = 64 };

typedef struct data_point {
    const command *chosen; /* NULL if this build has no such command */
    const json_t *parameters, *outcome;
    const json_t *facts; /* a row that describes the graph; may be NULL */
    const json_t *exact; /* an exact answer for the same graph and lambda; may be NULL */
    /* Empty unless every repetition was ok: the survivors of a timeout would be the lucky ones. */
    json_t *rows;
    double *samples; /* their wall seconds, sorted */
    interval_estimate seconds;
    const struct data_point *baseline; /* may be the point itself, or NULL */
} data_point;

typedef struct {
    const json_t *experiment;
    const char *name;
    data_point *points;
    size_t count;
    json_t *axes;   /* the parameters that vary */
    json_t *rivals; /* those of them that choose an implementation */
} dataset;

/* A run, read and checked. Clear it after a failure too. */
typedef struct {
    saved_run run;
    audit checks;
    json_t *exact;
    dataset *sets;
    size_t count;
} checked_run;

bis_status checked_run_init(checked_run *results, char *const *folders, size_t count,
                            bis_context *context);
void checked_run_clear(checked_run *results);

#define FOR_EACH_POINT(point, set)                                                                 \
    for (const data_point *(point) = (set)->points; (point) < (set)->points + (set)->count;        \
         (point)++)

static inline bool is_measured(const data_point *point) {
    return json_array_size(point->rows) > 0;
}

/* A name of docs/sweeps.md, or any expression in them. The value is new; NULL if there is none. */
json_t *point_value(const data_point *point, const char *expression);
double point_number(const data_point *point, const char *expression);

/* A name_lookup whose scope is a data_point. */
double point_lookup(const void *point, const char *name);

/* The parameter that an expression names, if it is just that; otherwise NULL. */
const char *parameter_named(const data_point *point, const char *expression);

#endif
