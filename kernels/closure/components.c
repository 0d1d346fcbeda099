#include "kernels/closure/components.h"

#include "kernels/closure/closure.h"
#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"

void bis_linked_search_init(bis_linked_search *search, const bis_bigraph *graph, bis_pool *pool) {
    search->graph = graph;
    search->waiting = bis_pool_alloc(pool, graph->n, sizeof *search->waiting);
    search->order = bis_pool_alloc(pool, graph->n, sizeof *search->order);
    search->parent = bis_pool_alloc(pool, graph->n, sizeof *search->parent);
    search->crossed = bis_pool_alloc(pool, graph->n, sizeof *search->crossed);
}

/* Reaching a vertex flips its byte of `waiting`: to 0 where those bytes are the subset, and to 1
 * where `set` is. */
BIS_INLINE uint32_t search_from(bis_linked_search *search, const uint64_t *set,
                                const uint32_t *cover, uint32_t root) {
    const bis_bigraph *graph = search->graph;
    const uint32_t d = graph->d;
    uint32_t reached = 1;
    search->order[0] = root;
    search->waiting[root] = set != NULL;
    for (uint32_t place = 0; place < reached; place++) {
        const uint32_t x = search->order[place];
        for (uint32_t i = 0; i < d; i++) {
            const uint32_t y = bis_x_neighbors(graph, x)[i];
            if ((cover != NULL && cover[y] < 2) || search->crossed[y]) {
                continue;
            }
            search->crossed[y] = 1;
            for (uint32_t j = 0; j < d; j++) {
                const uint32_t next = bis_y_neighbors(graph, y)[j];
                if (set != NULL ? bis_bit_test(set, next) && !search->waiting[next]
                                : search->waiting[next] != 0) {
                    search->waiting[next] = set != NULL;
                    search->parent[reached] = x;
                    search->order[reached++] = next;
                }
            }
        }
    }
    for (uint32_t place = 0; place < reached; place++) {
        search->waiting[search->order[place]] = 0;
        for (uint32_t i = 0; i < d; i++) {
            search->crossed[bis_x_neighbors(graph, search->order[place])[i]] = 0;
        }
    }
    return reached;
}

uint32_t bis_linked_search_from(bis_linked_search *search, uint32_t root) {
    return search_from(search, NULL, NULL, root);
}

uint32_t bis_linked_search_in(bis_linked_search *search, const uint64_t *set, const uint32_t *cover,
                              uint32_t root) {
    return search_from(search, set, cover, root);
}

bool bis_linked_search_reaches_all(bis_linked_search *search, const uint32_t *members,
                                   uint32_t size, uint32_t root) {
    for (uint32_t i = 0; i < size; i++) {
        search->waiting[members[i]] = 1;
    }
    const bool reaches_all = bis_linked_search_from(search, root) == size;
    for (uint32_t i = 0; i < size; i++) {
        search->waiting[members[i]] = 0;
    }
    return reaches_all;
}

bis_status bis_linked_components(uint32_t *members, uint32_t *starts, uint32_t *count,
                                 const bis_bigraph *graph, const uint64_t *set,
                                 bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    bis_linked_search search;
    bis_linked_search_init(&search, graph, &pool);
    const bool failed = pool.failed;
    *count = starts[0] = 0;
    for (uint32_t x = 0; x < graph->n && !failed; x++) {
        search.waiting[x] = bis_bit_test(set, x);
    }
    for (uint32_t least = 0; least < graph->n && !failed; least++) {
        if (search.waiting[least]) {
            search.order = members + starts[*count];
            starts[*count + 1] = starts[*count] + bis_linked_search_from(&search, least);
            ++*count;
        }
    }
    bis_pool_clear(&pool);
    return failed ? BIS_NO_MEMORY : BIS_OK;
}
