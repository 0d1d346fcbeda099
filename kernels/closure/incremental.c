/* Closure by the enumerators' tracker: each set is reached from the one before by adding and
 * removing vertices. That is fast when they differ little, and slow on unrelated sets. */
#include "kernels/closure/tracker.h"
#include "kernels/closure/variants.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"

typedef struct {
    bis_tracker tracker;
    uint64_t *held; /* the tracker's set */
} follower;

typedef struct {
    const bis_closure_job *job;
    follower *workers;
} tracked_run;

static void close_set(void *state, uint64_t task, uint32_t worker) {
    const tracked_run *run = state;
    const bis_bigraph *graph = run->job->graph;
    bis_tracker tracker = run->workers[worker].tracker;
    uint64_t *held = run->workers[worker].held;
    const uint64_t *set = bis_set_at(&run->job->sets, task);
    const uint32_t words = (uint32_t)bis_words_for(graph->n);
    for (uint32_t word = 0; word < words; word++) { /* adding first keeps more of N(A) covered */
        for (uint64_t rest = set[word] & ~held[word]; rest != 0; rest &= rest - 1) {
            bis_tracker_add(&tracker, 64 * word + bis_lowest_bit(rest));
        }
    }
    for (uint32_t word = 0; word < words; word++) {
        for (uint64_t rest = held[word] & ~set[word]; rest != 0; rest &= rest - 1) {
            bis_tracker_remove(&tracker, 64 * word + bis_lowest_bit(rest));
        }
        held[word] = set[word];
    }
    for (uint32_t word = 0; word < words; word++) {
        uint64_t neighborhood = 0;
        uint64_t closure = 0;
        for (uint32_t bit = 0, v = 64 * word; bit < 64 && v < graph->n; bit++, v++) {
            neighborhood |= (uint64_t)(tracker.cover[v] != 0) << bit;
            closure |= (uint64_t)(tracker.touch[v] == graph->d) << bit;
        }
        bis_set_at(&run->job->neighborhoods, task)[word] = neighborhood;
        bis_set_at(&run->job->closures, task)[word] = closure;
    }
    run->workers[worker].tracker = tracker;
}

static bis_status close_all(bis_closure_job *job, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    tracked_run run = {job, bis_pool_alloc(&pool, context->threads, sizeof(follower))};
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        bis_tracker_init(&run.workers[i].tracker, job->graph, true, &pool);
        run.workers[i].held = bis_pool_alloc(&pool, job->sets.stride, sizeof(uint64_t));
    }
    if (!pool.failed) {
        bis_parallel_for(job->sets.count, close_set, &run, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

const bis_closure_variant bis_closure_incremental = {
    .name = "incremental",
    .run = close_all,
};
