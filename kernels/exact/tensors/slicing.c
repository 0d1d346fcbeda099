/* The first halvings go level by level, until there are enough slices to share out. Each is then a
 * task, which goes on depth first. If slicing stops early, the threads share out the primes. */
#include "kernels/exact/tensors/slicing.h"

#include "kernels/core/parallel.h"
#include "kernels/exact/tensors/search.h"
#include "kernels/exact/tensors/weigh.h"

#include <stdlib.h>

enum { FEW_TASKS = 3, MANY_TASKS = 16 }; /* for each thread */
/* With less room than for this peak, the slices would be too many. */
static const double SMALLEST_PEAK = 256;

typedef struct {
    bis_slice *slice; /* NULL for none */
    bool final;       /* not to be halved */
} slice_task;

typedef struct {
    const bis_weights *weights;
    double largest_peak;
    slice_task *tasks;
    size_t count;
    fmpz *sums;             /* by worker */
    bis_tensor_room *rooms; /* by worker */
    bis_context *context;
} slicing;

/* The second half goes `count` places on. */
static void halve_task(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const slicing *job = state;
    slice_task *self = job->tasks + task;
    bis_slice *halves[2];
    self->final = self->final || !bis_search_halves(halves, self->slice, job->weights,
                                                    job->largest_peak, job->context);
    if (!self->final) {
        bis_free(self->slice);
        self->slice = halves[0];
        self[job->count] = (slice_task){halves[1], false};
    }
}

static int costliest_first(const void *left, const void *right) {
    const bis_slice *a = ((const slice_task *)left)->slice;
    const bis_slice *b = ((const slice_task *)right)->slice;
    const double first = a != NULL ? a->cost : -1;
    const double second = b != NULL ? b->cost : -1;
    return (first < second) - (first > second);
}

static void split_until_enough(slicing *job, size_t enough) {
    for (size_t before = 0; before < job->count && job->count < enough;) {
        before = job->count;
        bis_parallel_for(before, halve_task, job, job->context);
        qsort(job->tasks, 2 * before, sizeof *job->tasks, costliest_first);
        while (job->count < 2 * before && job->tasks[job->count].slice != NULL) {
            job->count++;
        }
    }
}

/* Frees the slice. */
static void finish(const slicing *job, slice_task whole, uint32_t worker, bis_context *context) {
    bis_slice *halves[2];
    while (!whole.final && !bis_stopped(context) &&
           bis_search_halves(halves, whole.slice, job->weights, job->largest_peak, context)) {
        bis_free(whole.slice);
        finish(job, (slice_task){halves[1], false}, worker, context);
        whole.slice = halves[0];
    }
    if (!bis_stopped(context)) {
        bis_slice_add_weight(job->sums + worker, whole.slice, job->weights, job->rooms + worker,
                             context);
    }
    bis_free(whole.slice);
}

static void finish_piece(void *state, uint64_t task, uint32_t worker) {
    const slicing *job = state;
    bis_context alone;
    bis_context_init_child(&alone, job->context, INFINITY);
    alone.threads = 1;
    alone.progress = NULL;
    finish(job, job->tasks[task], worker, &alone);
    job->tasks[task].slice = NULL;
    bis_adopt_failure(job->context, &alone);
    bis_context_clear(&alone);
}

/* Half of the memory is for entries, and the rest for trees and for OpenBLAS. */
bis_status bis_weigh_in_slices(fmpz_t weight, bis_slice *whole, const bis_weights *weights,
                               bis_context *context) {
    const size_t threads = context->threads;
    const double bytes = (double)bis_memory_left(context);
    const size_t enough = (size_t)fmin((double)(MANY_TASKS * threads),
                                       1 + bytes / 16 / (double)bis_slice_bytes(whole->network));
    bis_pool pool = bis_pool_of(context);
    slicing job = {.weights = weights,
                   .largest_peak =
                       fmax(bis_slice_largest_peak(bytes / 2 / (double)threads), SMALLEST_PEAK),
                   .tasks = bis_pool_alloc(&pool, 2 * enough, sizeof(slice_task)),
                   .count = 1,
                   .sums = bis_pool_alloc(&pool, threads, sizeof(fmpz)),
                   .rooms = bis_pool_alloc(&pool, threads, sizeof(bis_tensor_room)),
                   .context = context};
    if (pool.failed) {
        bis_free(whole);
        bis_pool_clear(&pool);
        return bis_status_of(context);
    }
    job.tasks[0].slice = whole;
    split_until_enough(&job, enough);
    if (job.count >= FEW_TASKS * threads) {
        bis_parallel_for(job.count, finish_piece, &job, context);
    }
    for (size_t i = 0; i < job.count; i++) {
        if (job.tasks[i].slice != NULL) {
            finish(&job, job.tasks[i], 0, context);
        }
    }
    fmpz_zero(weight);
    for (size_t worker = 0; worker < threads; worker++) {
        fmpz_add(weight, weight, job.sums + worker);
        fmpz_clear(job.sums + worker);
        bis_free(job.rooms[worker].entries);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
