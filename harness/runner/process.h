/* A worker process, as `bench` sees it. It leads a process group of its own, so that Ctrl-C is not
 * taken for a crash and whatever it starts ends with it; and it dies when `bench` does. */
#ifndef BIS_RUNNER_PROCESS_H
#define BIS_RUNNER_PROCESS_H

#include "harness/config/experiment.h"
#include "harness/runner/channel.h"

#include <sys/types.h>

typedef struct {
    const char *scratch; /* an absolute path */
    bool bind;           /* pin the workers' threads to cores */
    /* Called a few times a second during a wait, which it ends by returning false. */
    bool (*keep_waiting)(void *state);
    void *state;
    arena *memory; /* for the replies */
} worker_setting;

/* A zeroed one is not running. */
typedef struct {
    pid_t pid;
    int socket, log;
    bool pauses; /* stopped between repetitions, so that no idle thread spins beside a rival */
    worker_facts facts;
} worker_process;

typedef struct {
    bool finished; /* false if the wait was ended, or the context has failed */
    worker_reply reply;
    const char *log; /* the last words before a crash; never stored, since they may name paths */
} worker_result;

/* Starts the worker if need be, and has it run one repetition. */
worker_result worker_measure(worker_process *worker, const char *kernel, const sweep_point *point,
                             const worker_setting *setting, bis_context *context);

void worker_end(worker_process *worker);

#endif
