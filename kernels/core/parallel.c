#include "kernels/core/parallel.h"

#include "kernels/core/flint.h"

#include <math.h>
#include <omp.h>
#include <time.h>

/* Tasks are claimed in batches that grow while they are too short to be worth a claim. */
static const double SHORT_BATCH_SECONDS = 20e-6;
enum { LARGEST_BATCH = 64 };

typedef struct {
    uint64_t count;
    bis_task run;
    void *state;
    bis_context *context;
    _Atomic uint64_t next;
} shared_loop;

static double thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bis_task_times work_through(shared_loop *loop, uint32_t worker) {
    bis_context *context = loop->context;
    bis_task_times times = {0};
    uint64_t batch = 1;
    double before = thread_seconds();
    while (!bis_stopped(context)) {
        const uint64_t first = atomic_fetch_add(&loop->next, batch);
        if (first >= loop->count) {
            break;
        }
        const uint64_t end = loop->count - first < batch ? loop->count : first + batch;
        for (uint64_t task = first; task < end && bis_status_of(context) == BIS_OK; task++) {
            loop->run(loop->state, task, worker);
        }
        const double after = thread_seconds();
        const double spent = after - before;
        before = after;
        times.work_seconds += spent;
        times.span_seconds = fmax(times.span_seconds, spent);
        if (spent < SHORT_BATCH_SECONDS && batch < LARGEST_BATCH) {
            batch *= 2;
        } else if (spent > 4 * SHORT_BATCH_SECONDS) {
            batch = 1;
        }
        if (context->progress != NULL) {
            context->progress(context->progress_state, (double)end / (double)loop->count);
        }
    }
    return times;
}

bis_status bis_parallel_for(uint64_t count, bis_task run, void *state, bis_context *context) {
    shared_loop loop = {.count = count, .run = run, .state = state, .context = context};
    const double start = bis_clock();
    double work = 0;
    double span = 0;
#pragma omp parallel num_threads((int)context->threads) if (count > 1) reduction(+ : work)        \
    reduction(max : span)
    {
        const uint32_t worker = (uint32_t)omp_get_thread_num();
        const bis_task_times times = work_through(&loop, worker);
        work = times.work_seconds;
        span = times.span_seconds;
        if (worker != 0) {
            flint_cleanup();
        }
    }
    context->times.work_seconds += work;
    context->times.span_seconds += span;
    context->times.elapsed_seconds += bis_clock() - start;
    return bis_status_of(context);
}
