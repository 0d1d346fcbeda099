#include "kernels/core/bigraph.h"

#include "kernels/core/lookahead.h"
#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"
#include "kernels/core/structure.h"

static void split_sides(bis_bigraph *bigraph, const bis_graph *graph, const uint8_t *sides,
                        uint32_t *place) {
    uint32_t *const vertices[] = {bigraph->x_vertex, bigraph->y_vertex};
    uint32_t *const neighbors[] = {bigraph->x_neighbors, bigraph->y_neighbors};
    uint32_t sizes[] = {0, 0};
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        place[v] = sizes[sides[v]]++;
        vertices[sides[v]][place[v]] = v;
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        uint32_t *row = neighbors[sides[v]] + (size_t)place[v] * bigraph->d;
        for (uint32_t i = 0; i < bigraph->d; i++) {
            row[i] = place[bis_neighbors(graph, v)[i]];
        }
    }
}

bis_status bis_bigraph_init(bis_bigraph *bigraph, const bis_graph *graph, bis_context *context) {
    *bigraph = (bis_bigraph){.n = graph->vertex_count / 2};
    if (graph->edge_count == 0) {
        return bis_fail(context, BIS_INVALID, "the graph has no edges, and d must be at least 1");
    }
    bis_pool pool = bis_pool_of(context);
    uint8_t *sides = bis_pool_alloc(&pool, graph->vertex_count, sizeof *sides);
    uint32_t *place = bis_pool_alloc(&pool, graph->vertex_count, sizeof *place);
    if (!pool.failed && bis_graph_sides(sides, graph, context) == BIS_OK &&
        bis_graph_regular_degree(&bigraph->d, graph, context) == BIS_OK) {
        bigraph->x_neighbors = bis_alloc(context, graph->edge_count, sizeof(uint32_t));
        bigraph->y_neighbors = bis_alloc(context, graph->edge_count, sizeof(uint32_t));
        bigraph->x_vertex = bis_alloc(context, bigraph->n, sizeof(uint32_t));
        bigraph->y_vertex = bis_alloc(context, bigraph->n, sizeof(uint32_t));
        if (bis_status_of(context) == BIS_OK) {
            split_sides(bigraph, graph, sides, place);
        }
    }
    bis_pool_clear(&pool);
    if (bis_status_of(context) != BIS_OK) {
        bis_bigraph_clear(bigraph);
    }
    return bis_status_of(context);
}

void bis_bigraph_clear(bis_bigraph *bigraph) {
    bis_free(bigraph->x_neighbors);
    bis_free(bigraph->y_neighbors);
    bis_free(bigraph->x_vertex);
    bis_free(bigraph->y_vertex);
    *bigraph = (bis_bigraph){0};
}

typedef struct {
    const bis_bigraph *graph;
    uint32_t *shared; /* n for each worker */
    _Atomic uint32_t most;
} codegree_search;

static void codegree_above(void *state, uint64_t task, uint32_t worker) {
    codegree_search *search = state;
    const bis_bigraph *graph = search->graph;
    const uint32_t x = (uint32_t)task;
    uint32_t *shared = search->shared + (size_t)worker * graph->n;
    bis_look_ahead(&(bis_lookahead){graph, 2, .x_data = {{shared, sizeof *shared}}}, x);
    uint32_t most = 0;
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, x)[i]);
        for (uint32_t j = graph->d - 1; row[j] > x; j--) {
            most = ++shared[row[j]] > most ? shared[row[j]] : most;
        }
    }
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, x)[i]);
        for (uint32_t j = graph->d - 1; row[j] > x; j--) {
            shared[row[j]] = 0;
        }
    }
    uint32_t seen = search->most;
    while (seen < most && !atomic_compare_exchange_weak(&search->most, &seen, most)) {
    }
}

bis_status bis_bigraph_codegree(uint32_t *codegree, const bis_bigraph *graph,
                                bis_context *context) {
    codegree_search search = {
        .graph = graph,
        .shared = bis_alloc(context, (size_t)context->threads * graph->n, sizeof(uint32_t))};
    if (search.shared != NULL) {
        bis_parallel_for(graph->n, codegree_above, &search, context);
    }
    *codegree = search.most;
    bis_free(search.shared);
    return bis_status_of(context);
}
