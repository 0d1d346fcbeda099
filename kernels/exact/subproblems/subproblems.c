/* Subproblems run side by side, a thread each. One that is too long for that, or that runs out of
 * memory beside the others, runs afterwards with all the threads. */
#include "kernels/exact/subproblems/subproblems.h"

#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double WORTH_A_PLAN = 50e-3; /* seconds */
enum { SUBPROBLEMS_PER_THREAD = 4 };

void bis_subproblems_clear(bis_subproblems *subproblems) {
    bis_free(subproblems->items);
    bis_free(subproblems->sets);
}

void bis_set_all_vertices(uint64_t *set, const bis_graph *graph) {
    const uint32_t size = graph->vertex_count;
    memset(set, 0xff, size / 64 * sizeof *set);
    if (size % 64 != 0) {
        set[size / 64] = (UINT64_C(1) << size % 64) - 1;
    }
}

void bis_set_decide(uint64_t *set, const bis_graph *graph, uint32_t vertex, bool chosen) {
    bis_bit_clear(set, vertex);
    for (uint32_t i = 0; chosen && i < bis_degree(graph, vertex); i++) {
        bis_bit_clear(set, bis_neighbors(graph, vertex)[i]);
    }
}

bis_subproblem *bis_subproblems_add(bis_subproblems *subproblems, bis_context *context) {
    const size_t words = bis_words_for(subproblems->route.graph->vertex_count);
    bis_subproblem *items = bis_reserve(context, subproblems->items, &subproblems->capacity,
                                        subproblems->count + 1, sizeof *items);
    subproblems->items = items != NULL ? items : subproblems->items;
    uint64_t *sets = bis_reserve(context, subproblems->sets, &subproblems->set_capacity,
                                 subproblems->set_words + words + 1, sizeof *sets);
    subproblems->sets = sets != NULL ? sets : subproblems->sets;
    if (items == NULL || sets == NULL) {
        return NULL;
    }
    items[subproblems->count] = (bis_subproblem){.copies = 1, .start = subproblems->set_words};
    bis_set_all_vertices(sets + subproblems->set_words, subproblems->route.graph);
    subproblems->set_words += words;
    return items + subproblems->count++;
}

static int compare_longest_first(const void *left, const void *right) {
    const bis_subproblem *a = left;
    const bis_subproblem *b = right;
    const int by_time = (a->seconds < b->seconds) - (a->seconds > b->seconds);
    return by_time != 0 ? by_time : (a->start > b->start) - (a->start < b->start);
}

void bis_subproblems_sort(bis_subproblems *subproblems) {
    if (subproblems->count > 1) {
        qsort(subproblems->items, subproblems->count, sizeof *subproblems->items,
              compare_longest_first);
    }
}

typedef struct {
    const bis_subproblems *subproblems;
    bis_route route;
    const bis_exact_weigher *weigher;
    size_t first_short; /* subproblem */
    bool *done;         /* by subproblem */
    fmpz *sums;         /* by worker */
    bis_context *context;
} sum_job;

static void add_subproblem(const sum_job *job, size_t index, uint32_t worker,
                           bis_context *context) {
    const bis_subproblem *subproblem = job->subproblems->items + index;
    const uint64_t *set = bis_subproblem_set(job->subproblems, subproblem);
    const uint32_t size = job->route.graph->vertex_count;
    fmpz_t weight;
    fmpz_init(weight);
    if (bis_route_weigh(weight, &job->route, set, job->weigher,
                        job->subproblems->follow_route && subproblem->seconds < WORTH_A_PLAN,
                        context) == BIS_OK) {
        const uint32_t decided = size - bis_bitset_size(set, bis_words_for(size));
        bis_weights_scale(weight, job->route.weights, subproblem->chosen,
                          decided - subproblem->chosen, 0);
        fmpz_addmul_ui(job->sums + worker, weight, subproblem->copies);
        job->done[index] = true;
    }
    fmpz_clear(weight);
}

static void add_short_subproblem(void *state, uint64_t task, uint32_t worker) {
    const sum_job *job = state;
    bis_context own;
    bis_context_init_child(&own, job->context, INFINITY);
    own.threads = 1;
    add_subproblem(job, job->first_short + task, worker, &own);
    if (bis_status_of(&own) != BIS_NO_MEMORY) {
        bis_adopt_failure(job->context, &own);
    }
    bis_context_clear(&own);
}

static size_t count_long_subproblems(const bis_subproblems *subproblems, uint32_t threads) {
    double total = 0;
    for (size_t i = 0; i < subproblems->count; i++) {
        total += subproblems->items[i].seconds;
    }
    size_t count = 0;
    while (count < subproblems->count &&
           subproblems->items[count].seconds >
               fmax(total / threads / SUBPROBLEMS_PER_THREAD, WORTH_A_PLAN)) {
        count++;
    }
    return count;
}

bis_status bis_subproblems_weigh(fmpz_t weight, const bis_subproblems *subproblems,
                                 const bis_exact_weigher *weigher, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    sum_job job = {.subproblems = subproblems,
                   .route = subproblems->route,
                   .weigher = weigher,
                   .first_short = count_long_subproblems(subproblems, context->threads),
                   .done = bis_pool_alloc(&pool, subproblems->count, sizeof *job.done),
                   .sums = bis_pool_alloc(&pool, context->threads, sizeof *job.sums),
                   .context = context};
    job.route.order = subproblems->follow_route ? job.route.order : NULL;
    if (!pool.failed) {
        bis_parallel_for(subproblems->count - job.first_short, add_short_subproblem, &job, context);
        for (size_t i = 0; i < subproblems->count; i++) {
            if (!job.done[i] && !bis_stopped(context)) {
                add_subproblem(&job, i, 0, context);
            }
        }
        fmpz_zero(weight);
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            fmpz_add(weight, weight, job.sums + worker);
            fmpz_clear(job.sums + worker);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
