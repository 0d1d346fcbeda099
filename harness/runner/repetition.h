/* One repetition: as many calls of a kernel as it takes to time it. */
#ifndef BIS_RUNNER_REPETITION_H
#define BIS_RUNNER_REPETITION_H

#include "harness/runner/external/external.h"

typedef struct {
    const command *chosen;
    job *run;                   /* either this, */
    external_program *external; /* or this */
    worker_facts facts;
    double time_limit, min_time;
    bool warm;
} timed_kernel;

/* `once` skips warm-up and further calls. */
worker_reply time_repetition(timed_kernel *kernel, bool once, arena *memory, bis_context *context);

/* How many threads a parallel loop gets now, which may be fewer than the context asks for. */
int64_t threads_obtained(bis_context *context);

/* So that building the graph is not charged to the kernel. */
void forget_peak_memory(void);

#endif
