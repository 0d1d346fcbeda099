#include "kernels/kp/variants.h"

bis_kp_reach **bis_kp_reaches(const bis_bigraph *graph, bis_pool *pool) {
    const uint32_t threads = pool->context->threads;
    const size_t room = (size_t)graph->n + 1;
    bis_kp_reach **reaches = bis_pool_alloc(pool, threads, sizeof(bis_kp_reach *));
    for (uint32_t worker = 0; worker < threads && !pool->failed; worker++) {
        bis_kp_reach *reach = reaches[worker] = bis_pool_alloc(pool, 1, sizeof *reach);
        if (reach != NULL) {
            reach->graph = graph;
            reach->covered = bis_pool_alloc(pool, room, sizeof *reach->covered);
            reach->reached = bis_pool_alloc(pool, room, sizeof *reach->reached);
            reach->seen = bis_pool_alloc(pool, room, sizeof *reach->seen);
        }
    }
    return reaches;
}

/* Lists the distinct entries of the chosen rows, and returns their number. */
static uint32_t join_rows(uint32_t *joined, uint8_t *seen, const uint32_t *rows, uint32_t d,
                          const uint32_t *chosen, uint32_t count) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++) {
        __builtin_prefetch(rows + (size_t)chosen[i] * d);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *row = rows + (size_t)chosen[i] * d;
        for (uint32_t j = 0; j < d; j++) {
            const uint32_t vertex = row[j];
            joined[size] = vertex;
            size += !seen[vertex];
            seen[vertex] = 1;
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        seen[joined[i]] = 0;
    }
    return size;
}

void bis_kp_reach_from(bis_kp_reach *reach, const uint32_t *members, uint32_t size) {
    const bis_bigraph *graph = reach->graph;
    reach->covered_count =
        join_rows(reach->covered, reach->seen, graph->x_neighbors, graph->d, members, size);
    reach->reached_count = join_rows(reach->reached, reach->seen, graph->y_neighbors, graph->d,
                                     reach->covered, reach->covered_count);
}
