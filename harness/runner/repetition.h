/* One repetition: as many calls of a kernel as it takes to time it. */
#ifndef BIS_RUNNER_REPETITION_H
#define BIS_RUNNER_REPETITION_H

#include "harness/runner/external.h"

typedef struct {
    const command *chosen;
    job *run;                   /* either this, */
    external_program *external; /* or this */
    double time_limit, min_time;
    bool warm;
} timed_kernel;

/* The repetition's fields of a row, each for one call. `once` skips warm-up and further calls. */
json_t *time_repetition(timed_kernel *kernel, bool once, bis_context *context);

/* {status, message} for the context's failure, or {error} if the point is at fault. */
json_t *failure_reply(const bis_context *context);

/* So that building the graph is not charged to the kernel. */
void forget_peak_memory(void);

#endif
