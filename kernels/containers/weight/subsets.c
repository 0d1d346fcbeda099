#include "kernels/containers/weight/subsets.h"
#include "kernels/core/targets.h"

#include <string.h>

/* A stretch holds B, the part of B that the flood has not reached, and the flooded part of N(A).
 * The spare vectors keep workers off each other's cache lines. */
static size_t stretch_length(const bis_subsets *subsets) {
    return 2 * (size_t)subsets->size + subsets->neighborhood_size + 2;
}

bis_lanes *bis_subsets_of(const bis_subsets *subsets, uint32_t worker) {
    return subsets->scratch + worker * stretch_length(subsets);
}

static void list_optional(bis_subsets *subsets, const uint32_t *degrees) {
    for (uint32_t x = 0; x < subsets->size; x++) {
        bool is_needed = false;
        for (uint32_t i = 0; i < subsets->d; i++) {
            is_needed |= degrees[subsets->rows[x * subsets->d + i]] == 1;
        }
        if (!is_needed) {
            subsets->optional[subsets->optional_count++] = x;
        }
    }
}

void bis_subsets_init(bis_subsets *subsets, const bis_bigraph *graph, bis_set set, bis_pool *pool) {
    const uint32_t d = graph->d;
    const uint32_t workers = pool->context->threads;
    *subsets = (bis_subsets){.d = d, .size = set.size, .vector_level = pool->context->vector_level};
    subsets->rows = bis_pool_alloc(pool, (size_t)set.size * d, sizeof *subsets->rows);
    subsets->optional = bis_pool_alloc(pool, set.size, sizeof *subsets->optional);
    uint32_t *numbers = bis_pool_alloc(pool, graph->n, sizeof *numbers); /* of each y, plus 1 */
    uint32_t *degrees = bis_pool_alloc(pool, graph->n, sizeof *degrees);
    bis_linked_search search;
    bis_linked_search_init(&search, graph, pool);
    if (pool->failed) {
        return;
    }
    bis_linked_search_reaches_all(&search, set.members, set.size, set.members[0]);
    for (uint32_t edge = 0; edge < set.size * d; edge++) {
        uint32_t *number = &numbers[bis_x_neighbors(graph, search.order[edge / d])[edge % d]];
        if (*number == 0) {
            *number = ++subsets->neighborhood_size;
        }
        subsets->rows[edge] = *number - 1;
        degrees[*number - 1]++;
    }
    list_optional(subsets, degrees);
    subsets->scratch = bis_pool_alloc(pool, workers * stretch_length(subsets), sizeof(bis_lanes));
    for (uint32_t worker = 0; worker < workers && !pool->failed; worker++) {
        memset(bis_subsets_of(subsets, worker), 0xff, set.size * sizeof(bis_lanes));
    }
}

BIS_INLINE bool is_empty(const bis_lanes *lanes) {
    return ((*lanes)[0] | (*lanes)[1] | (*lanes)[2] | (*lanes)[3]) == 0;
}

BIS_INLINE void flood(bis_lanes *passed, const bis_subsets *subsets, const bis_lanes *held,
                      bis_lanes *dry) {
    const uint32_t d = subsets->d;
    bis_lanes *flooded = dry + subsets->size;
    memcpy(dry, held, subsets->size * sizeof *dry);
    memset(flooded, 0, subsets->neighborhood_size * sizeof *flooded);
    memset(flooded, 0xff, sizeof *flooded);
    bis_lanes started = {0};
    for (bool rising = true; rising;) {
        bis_lanes risen = {0};
        for (uint32_t x = 0; x < subsets->size; x++) {
            if (is_empty(&dry[x])) {
                continue;
            }
            const uint32_t *row = subsets->rows + (size_t)x * d;
            bis_lanes wet = {0};
            for (uint32_t i = 0; i < d; i++) {
                wet |= flooded[row[i]];
            }
            wet &= dry[x];
            dry[x] ^= wet;
            risen |= wet;
            for (uint32_t i = 0; i < d; i++) {
                flooded[row[i]] |= wet;
            }
        }
        started |= risen;
        *passed = started;
        for (uint32_t y = 0; y < subsets->neighborhood_size; y++) {
            *passed &= flooded[y];
        }
        risen &= ~*passed;
        rising = !is_empty(&risen);
    }
}

BIS_AVX2 static void flood_in_vectors(bis_lanes *passed, const bis_subsets *subsets,
                                      bis_lanes *held) {
    flood(passed, subsets, held, held + subsets->size);
}

void bis_subsets_test(bis_lanes *passed, const bis_subsets *subsets, uint32_t worker) {
    bis_lanes *held = bis_subsets_of(subsets, worker);
    if (subsets->vector_level == BIS_VECTOR_PORTABLE) {
        flood(passed, subsets, held, held + subsets->size);
    } else {
        flood_in_vectors(passed, subsets, held);
    }
}
