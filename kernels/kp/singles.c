/* With single vertices as the only polymers there is one class, and the worst vertex is the first
 * with the largest N(N(x)). A vertex on no 4-cycle cannot be beaten, so on a large sparse graph
 * the search ends at once. */
#include "kernels/core/parallel.h"
#include "kernels/kp/variants.h"

typedef struct {
    bis_kp_reach **reaches;
    uint64_t unbeatable;
    _Atomic uint64_t best; /* a score */
} widest_search;

static uint64_t score_of(uint64_t reached_count, uint32_t x) {
    return reached_count << 32 | (UINT32_MAX - x);
}

static void try_vertex(void *state, uint64_t task, uint32_t worker) {
    widest_search *search = state;
    const uint32_t x = (uint32_t)task;
    uint64_t best = search->best;
    if (best < score_of(search->unbeatable, x)) {
        bis_kp_reach_from(search->reaches[worker], &x, 1);
        const uint64_t score = score_of(search->reaches[worker]->reached_count, x);
        while (best < score && !atomic_compare_exchange_weak(&search->best, &best, score)) {
        }
    }
}

static bis_kp_sums one_sum(uint32_t subject, uint64_t count, bis_context *context) {
    uint64_t *row = bis_alloc(context, BIS_KP_FIRST_COUNT + 1, sizeof *row);
    if (row != NULL) {
        row[BIS_KP_SUBJECT] = subject;
        row[BIS_KP_SUBJECT_SIZE] = 1;
        row[BIS_KP_FIRST_COUNT] = count;
    }
    return (bis_kp_sums){row, row != NULL};
}

bis_status bis_kp_count_singles(bis_kp_counts *counts, const bis_bigraph *graph,
                                bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    const uint64_t in_tree = (uint64_t)graph->d * (graph->d - 1) + 1;
    widest_search search = {.reaches = bis_kp_reaches(graph, &pool),
                            .unbeatable = in_tree < graph->n ? in_tree : graph->n};
    counts->classes = bis_alloc(context, 1, sizeof *counts->classes);
    if (!pool.failed && counts->classes != NULL &&
        bis_parallel_for(graph->n, try_vertex, &search, context) == BIS_OK) {
        counts->classes[counts->class_count++] = (bis_kp_class){1, graph->d};
        counts->incompatible =
            one_sum(UINT32_MAX - (uint32_t)search.best, search.best >> 32, context);
        counts->covering = one_sum(0, graph->d, context);
        bis_add_work(context, graph->n);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
