/* Measures the repetitions that a folder still lacks. */
#ifndef BIS_RUNNER_RUNNER_H
#define BIS_RUNNER_RUNNER_H

#include "harness/runner/schedule.h"
#include "harness/store/audit.h"
#include "harness/store/folder.h"

typedef struct {
    group_list groups;
    provenance here;
    bool bind;
} run_request;

typedef struct {
    size_t found, added; /* rows */
    size_t refused;      /* points whose input was bad; they have no rows */
    int signal;          /* what interrupted the run, or 0 */
} run_outcome;

run_outcome run_groups(run_folder *folder, audit *checks, const run_request *request,
                       bis_context *context);

#endif
