/* A worker process, as `bench` sees it. It leads a process group of its own, so that Ctrl-C is not
 * taken for a crash and whatever it starts ends with it; and it dies when `bench` does. */
#ifndef BIS_RUNNER_PROCESS_H
#define BIS_RUNNER_PROCESS_H

#include "harness/support/fields.h"
#include "kernels/core/context.h"

#include <sys/types.h>

typedef struct {
    const char *scratch; /* an absolute path */
    bool bind;           /* pin the workers' threads to cores */
    /* Called a few times a second during a wait, which it ends by returning false. */
    bool (*keep_waiting)(void *state);
    void *state;
} worker_setting;

/* A zeroed one is not running. */
typedef struct {
    pid_t pid;
    int socket, log;
    bool pauses; /* stopped between repetitions, so that no idle thread spins beside a rival */
    json_t *facts;
} worker_process;

/* Starts the worker if need be, and returns the fields of one repetition or {error}. NULL if the
 * wait was ended or the context has failed. */
json_t *worker_measure(worker_process *worker, const char *kernel, const json_t *point,
                       const worker_setting *setting, bis_context *context);

void worker_end(worker_process *worker);

#endif
