#include "kernels/symmetry/coloured_graph.h"

#include "kernels/core/table.h"

#include <string.h>

/* Fills `previous_twin`, and numbers the pairs (colour, rank among twins) in `kinds`. */
static void rank_twins(bis_coloured_graph *coloured, uint32_t *kinds, bis_pool *scratch) {
    bis_context *context = scratch->context;
    const bis_graph *graph = coloured->graph;
    uint32_t *key = bis_pool_alloc(scratch, (size_t)graph->vertex_count + 1, sizeof *key);
    uint32_t *latest = bis_pool_alloc(scratch, graph->vertex_count, sizeof *latest);
    bis_table classes = {0};
    bis_table pairs = {0};
    uint64_t polls = 0;
    for (uint32_t v = 0; v < graph->vertex_count && !bis_poll(context, &polls); v++) {
        const uint32_t degree = bis_degree(graph, v);
        key[0] = coloured->colours[v];
        for (uint32_t i = 0; i < degree; i++) {
            key[i + 1] = bis_neighbors(graph, v)[i];
        }
        const uint32_t twins = bis_table_insert(&classes, key, degree + 1, context);
        if (twins != BIS_NO_ENTRY) {
            key[1] = (uint32_t)classes.entries[twins].count++;
            coloured->previous_twin[v] = key[1] > 0 ? latest[twins] : BIS_NO_VERTEX;
            latest[twins] = v;
            kinds[v] = bis_table_insert(&pairs, key, 2, context);
        }
    }
    bis_table_clear(&pairs);
    bis_table_clear(&classes);
}

static void list_components(bis_coloured_graph *coloured, uint8_t *listed) {
    const bis_graph *graph = coloured->graph;
    uint32_t *list = coloured->by_component;
    uint32_t length = 0;
    for (uint32_t root = 0; root < graph->vertex_count; root++) {
        const uint32_t begin = length;
        if (!listed[root]) {
            listed[list[length++] = root] = true;
        }
        for (uint32_t next = begin; next < length; next++) {
            const uint32_t *row = bis_neighbors(graph, list[next]);
            for (uint32_t i = 0; i < bis_degree(graph, list[next]); i++) {
                if (!listed[row[i]]) {
                    listed[list[length++] = row[i]] = true;
                }
            }
        }
        for (uint32_t place = begin; place < length; place++) {
            coloured->component_end[place] = length;
        }
    }
}

bis_status bis_coloured_graph_init(bis_coloured_graph *coloured, const bis_graph *graph,
                                   const uint32_t *colours, bis_pool *pool) {
    bis_context *context = pool->context;
    const uint32_t n = graph->vertex_count;
    *coloured = (bis_coloured_graph){.graph = graph,
                                     .colours = colours,
                                     .previous_twin = bis_pool_alloc(pool, n, sizeof(uint32_t)),
                                     .by_component = bis_pool_alloc(pool, n, sizeof(uint32_t)),
                                     .component_end = bis_pool_alloc(pool, n, sizeof(uint32_t))};
    bis_partition_init(&coloured->refined, graph, pool);
    bis_pool scratch = bis_pool_of(context);
    uint32_t *kinds = bis_pool_alloc(&scratch, n, sizeof *kinds);
    uint8_t *listed = bis_pool_alloc(&scratch, n, sizeof *listed);
    rank_twins(coloured, kinds, &scratch);
    if (!bis_stopped(context)) {
        list_components(coloured, listed);
        bis_step_budget budget = {.limit = UINT64_MAX, .context = context};
        bis_partition_start(&coloured->refined, kinds, &budget);
    }
    bis_pool_clear(&scratch);
    return bis_status_of(context);
}

bool bis_is_automorphism(const bis_coloured_graph *coloured, const uint32_t *image,
                         uint32_t *seen) {
    const bis_graph *graph = coloured->graph;
    memset(seen, 0xff, graph->vertex_count * sizeof *seen);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t degree = bis_degree(graph, v);
        if (coloured->colours[v] != coloured->colours[image[v]] ||
            degree != bis_degree(graph, image[v])) {
            return false;
        }
        const uint32_t *row = bis_neighbors(graph, v);
        const uint32_t *image_row = bis_neighbors(graph, image[v]);
        for (uint32_t i = 0; i < degree; i++) {
            seen[image_row[i]] = v;
        }
        for (uint32_t i = 0; i < degree; i++) {
            if (seen[image[row[i]]] != v) {
                return false;
            }
        }
    }
    return true;
}
