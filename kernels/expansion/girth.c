/* The girth, by a breadth-first search from each vertex that stops at half the best length so far.
 *
 * A vertex is deleted once it has been searched from, and so is any that this leaves on no cycle.
 * That keeps trees and long cycles linear. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/memory.h"

#include <math.h>

typedef struct {
    const bis_graph *graph;
    uint32_t *degree; /* among the vertices left; 0 once deleted */
    uint32_t *depth;  /* from 1; 0 outside the current search */
    uint32_t *queue;
    uint32_t girth;
    uint32_t parity_slack; /* 1 if there is no odd cycle */
    uint64_t polls;
    bis_context *context;
} cycle_search;

static void delete_vertex(cycle_search *search, uint32_t first) {
    uint32_t waiting = 0;
    search->queue[waiting++] = first;
    search->degree[first] = 0;
    while (waiting > 0) {
        const uint32_t v = search->queue[--waiting];
        for (uint32_t i = 0; i < bis_degree(search->graph, v); i++) {
            const uint32_t u = bis_neighbors(search->graph, v)[i];
            if (search->degree[u] > 0 && --search->degree[u] <= 1) {
                search->degree[u] = 0;
                search->queue[waiting++] = u;
            }
        }
    }
}

static void search_from(cycle_search *search, uint32_t root) {
    uint32_t reached = 0;
    search->queue[reached++] = root;
    search->depth[root] = 1;
    for (uint32_t head = 0; head < reached && !bis_poll(search->context, &search->polls); head++) {
        const uint32_t v = search->queue[head];
        if (2 * search->depth[v] - 1 + search->parity_slack >= search->girth) {
            break;
        }
        for (uint32_t i = 0; i < bis_degree(search->graph, v); i++) {
            const uint32_t u = bis_neighbors(search->graph, v)[i];
            const uint32_t length = search->depth[u] + search->depth[v] - 1;
            if (search->degree[u] > 0 && search->depth[u] == 0) {
                search->depth[u] = search->depth[v] + 1;
                search->queue[reached++] = u;
            } else if (search->depth[u] >= search->depth[v] && length < search->girth) {
                search->girth = length;
            }
        }
    }
    for (uint32_t i = 0; i < reached; i++) {
        search->depth[search->queue[i]] = 0;
    }
    bis_add_work(search->context, reached);
}

bis_status bis_girth(uint32_t *girth, bool *bipartite, const bis_graph *graph,
                     bis_context *context) {
    const uint32_t count = graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    uint8_t *sides = bis_pool_alloc(&pool, count, sizeof *sides);
    cycle_search search = {.graph = graph,
                           .degree = bis_pool_alloc(&pool, count, sizeof(uint32_t)),
                           .depth = bis_pool_alloc(&pool, count, sizeof(uint32_t)),
                           .queue = bis_pool_alloc(&pool, count, sizeof(uint32_t)),
                           .girth = UINT32_MAX,
                           .context = context};
    if (!pool.failed) {
        *bipartite = bis_graph_is_bipartite(sides, graph, context);
        search.parity_slack = *bipartite;
        for (uint32_t v = 0; v < count; v++) {
            search.degree[v] = bis_degree(graph, v);
        }
        for (uint32_t v = 0; v < count; v++) {
            if (search.degree[v] == 1) {
                delete_vertex(&search, v);
            }
        }
        for (uint32_t v = 0; v < count && search.girth > 3 + search.parity_slack; v++) {
            if (search.degree[v] > 0 && bis_status_of(context) == BIS_OK) {
                search_from(&search, v);
                delete_vertex(&search, v);
            }
        }
    }
    *girth = search.girth == UINT32_MAX ? 0 : search.girth;
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
