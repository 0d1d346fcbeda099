/* Two vertices with c common neighbours have 2d - c in all, so the census up to size 2 is a
 * histogram of codegrees. Each pair is met from its lower vertex, once for each of those c. */
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/polymers/bulk/bulk.h"

typedef struct {
    uint64_t *more_than; /* for each c from 0 to d, the pairs with more common neighbours */
    uint64_t *is_met;    /* a bit for each x, so that it stays in the cache; 0 between roots */
    uint32_t *repeats;   /* for each x, the times that it was met again; likewise */
} scratch;

typedef struct {
    const bis_bigraph *graph;
    scratch *workers;
} pair_census;

static void count_above(void *state, uint64_t task, uint32_t worker) {
    const pair_census *census = state;
    const bis_bigraph graph = *census->graph;
    const scratch own = census->workers[worker];
    const uint32_t root = (uint32_t)task;
    uint64_t first_meetings = 0;
    bool any_repeat = false;
    for (uint32_t i = 0; i < graph.d; i++) {
        const uint32_t *row = bis_y_neighbors(&graph, bis_x_neighbors(&graph, root)[i]);
        if (root + 2 < graph.n) {
            const uint32_t *coming = bis_y_neighbors(&graph, bis_x_neighbors(&graph, root + 2)[i]);
            __builtin_prefetch(coming);
            __builtin_prefetch(coming + graph.d - 1);
        }
        for (const uint32_t *x = row + graph.d - 1; *x != root; x--) {
            if (bis_bit_test(own.is_met, *x)) {
                own.more_than[++own.repeats[*x]]++;
                any_repeat = true;
            } else {
                bis_bit_set(own.is_met, *x);
                first_meetings++;
            }
        }
    }
    own.more_than[0] += first_meetings;
    for (uint32_t i = 0; i < graph.d; i++) {
        const uint32_t *row = bis_y_neighbors(&graph, bis_x_neighbors(&graph, root)[i]);
        for (const uint32_t *x = row + graph.d - 1; *x != root; x--) {
            own.is_met[*x / 64] = 0;
            if (any_repeat) {
                own.repeats[*x] = 0;
            }
        }
    }
}

bis_status bis_count_pairs(bis_table *counts, const bis_bigraph *graph, bis_context *context) {
    const uint32_t d = graph->d;
    bis_pool pool = bis_pool_of(context);
    pair_census census = {graph, bis_pool_alloc(&pool, context->threads, sizeof(scratch))};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        scratch *own = &census.workers[worker];
        own->more_than = bis_pool_alloc(&pool, (size_t)d + 1, sizeof *own->more_than);
        own->is_met = bis_pool_alloc(&pool, bis_words_for(graph->n), sizeof *own->is_met);
        own->repeats = bis_pool_alloc(&pool, graph->n, sizeof *own->repeats);
    }
    if (!pool.failed && bis_parallel_for(graph->n, count_above, &census, context) == BIS_OK) {
        bis_table_add(counts, (const uint32_t[]){1, d}, 2, graph->n, context);
        bis_add_work(context, graph->n);
        for (uint32_t c = 1; c <= d; c++) {
            uint64_t pairs = 0;
            for (uint32_t worker = 0; worker < context->threads; worker++) {
                const uint64_t *more_than = census.workers[worker].more_than;
                pairs += more_than[c - 1] - more_than[c];
            }
            bis_table_add(counts, (const uint32_t[]){2, 2 * d - c}, 2, pairs, context);
            bis_add_work(context, pairs);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
