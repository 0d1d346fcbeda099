/* The OpenMP loop that all kernels share. It balances the load, honours the context's limits,
 * reports progress, and times the tasks. */
#ifndef BIS_CORE_PARALLEL_H
#define BIS_CORE_PARALLEL_H

#include "kernels/core/context.h"

BIS_BEGIN_DECLS

/* `worker` is below context->threads, and no two running tasks share one: index scratch by it. */
typedef void (*bis_task)(void *state, uint64_t task, uint32_t worker);

/* Starts tasks 0 to count - 1 in that order, until the context stops. Which worker gets a task
 * varies between runs, so floating-point sums and random streams must go by task. */
bis_status bis_parallel_for(uint64_t count, bis_task run, void *state, bis_context *context);

BIS_END_DECLS

#endif
