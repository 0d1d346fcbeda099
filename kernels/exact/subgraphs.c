#include "kernels/exact/subgraphs.h"

#include "kernels/core/bitset.h"
#include "kernels/core/random.h"

#include <string.h>

bool bis_row_init(bis_row *row, const bis_graph *graph, bis_pool *pool) {
    row->graph = graph;
    row->vertex = bis_pool_alloc(pool, graph->vertex_count, sizeof *row->vertex);
    row->place = bis_pool_alloc(pool, graph->vertex_count, sizeof *row->place);
    row->sorted = bis_pool_alloc(pool, graph->vertex_count, sizeof *row->sorted);
    if (!pool->failed) {
        bis_row_reset(row);
    }
    return !pool->failed;
}

bis_range bis_row_reset(bis_row *row) {
    for (uint32_t v = 0; v < row->graph->vertex_count; v++) {
        row->vertex[v] = row->place[v] = v;
    }
    return (bis_range){0, row->graph->vertex_count};
}

static bool holds(const bis_row *row, bis_range range, uint32_t vertex) {
    return row->place[vertex] - range.begin < bis_range_size(range);
}

static void move_to(bis_row *row, uint32_t vertex, uint32_t place) {
    const uint32_t displaced = row->vertex[place];
    row->vertex[row->place[vertex]] = displaced;
    row->place[displaced] = row->place[vertex];
    row->vertex[place] = vertex;
    row->place[vertex] = place;
}

bis_range bis_row_gather(bis_row *row, const uint32_t *vertices, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        move_to(row, vertices[i], i);
    }
    return (bis_range){0, count};
}

bis_component bis_row_take_component(bis_row *row, bis_range *range) {
    const bis_graph *graph = row->graph;
    const bis_range whole = *range;
    bis_range unreached = {whole.begin + 1, whole.end};
    bis_component component = {.pivot = row->vertex[whole.begin]};
    for (uint32_t head = whole.begin; head < unreached.begin; head++) {
        const uint32_t v = row->vertex[head];
        uint32_t degree = 0;
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            degree += holds(row, whole, graph->neighbors[i]);
            if (holds(row, unreached, graph->neighbors[i])) {
                move_to(row, graph->neighbors[i], unreached.begin++);
            }
        }
        component.edges += degree;
        if (degree > component.largest_degree ||
            (degree == component.largest_degree && bis_mix(v) < bis_mix(component.pivot))) {
            component.pivot = v;
            component.largest_degree = degree;
        }
    }
    component.range = (bis_range){whole.begin, unreached.begin};
    component.edges /= 2;
    *range = unreached;
    return component;
}

bis_range bis_row_branch(bis_row *row, bis_range range, uint32_t pivot, bool in) {
    move_to(row, pivot, --range.end);
    const uint32_t *neighbors = bis_neighbors(row->graph, pivot);
    for (uint32_t i = 0; in && i < bis_degree(row->graph, pivot); i++) {
        if (holds(row, range, neighbors[i])) {
            move_to(row, neighbors[i], --range.end);
        }
    }
    return range;
}

const uint32_t *bis_row_sorted(bis_row *row, bis_range range) {
    const uint32_t size = bis_range_size(range);
    if (size < row->graph->vertex_count / 16) {
        memcpy(row->sorted, row->vertex + range.begin, size * sizeof *row->sorted);
        bis_sort_vertices(row->sorted, size);
        return row->sorted;
    }
    for (uint32_t v = 0, found = 0; found < size; v++) { /* for a large share, a scan is faster */
        row->sorted[found] = v;
        found += holds(row, range, v);
    }
    return row->sorted;
}

const bis_graph *bis_row_subgraph(bis_graph *storage, const bis_row *row, uint32_t size,
                                  bis_context *context) {
    if (size == row->graph->vertex_count) {
        return row->graph;
    }
    return bis_graph_init_induced(storage, row->graph, row->sorted, size, context) == BIS_OK
               ? storage
               : NULL;
}
