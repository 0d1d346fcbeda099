#include "kernels/monotone/layout.h"

#include <math.h>
#include <stdlib.h>

/* The square lattice keeps one phase up to about 2.25 times the tree's threshold. */
static const double LATTICE_MARGIN = 2.5;

static int compare_keys(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static uint32_t whole_groups(uint32_t places) {
    return (places + BIS_SWEEP_GROUP - 1) / BIS_SWEEP_GROUP * BIS_SWEEP_GROUP;
}

static void assign_places(bis_sweep_layout *layout, uint32_t *place_of, uint64_t *keys,
                          const uint8_t *sides, const bis_graph *graph) {
    uint32_t x_count = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t degree = bis_degree(graph, v);
        keys[v] = (uint64_t)sides[v] << 63 | (uint64_t)degree << 32 | v;
        x_count += sides[v] == BIS_SIDE_X;
        layout->max_degree = degree > layout->max_degree ? degree : layout->max_degree;
    }
    qsort(keys, graph->vertex_count, sizeof *keys, compare_keys);
    layout->first[BIS_SIDE_Y] = layout->end[BIS_SIDE_Y] = whole_groups(x_count);
    for (uint32_t i = 0; i < graph->vertex_count; i++) {
        const uint32_t v = (uint32_t)keys[i];
        place_of[v] = layout->end[sides[v]]++;
        layout->vertex_at[place_of[v]] = v;
        layout->offsets[place_of[v] + 1] = bis_degree(graph, v);
    }
    layout->place_count = whole_groups(layout->end[BIS_SIDE_Y]);
    for (uint32_t place = 0; place < layout->place_count; place++) {
        layout->offsets[place + 1] += layout->offsets[place];
    }
}

bis_status bis_sweep_layout_init(bis_sweep_layout *layout, const bis_graph *graph, bis_pool *pool) {
    const uint32_t size = graph->vertex_count;
    const size_t most_places = (size_t)size + (size_t)2 * BIS_SWEEP_GROUP;
    *layout = (bis_sweep_layout){.vertex_count = size, .edge_count = graph->edge_count};
    layout->vertex_at = bis_pool_alloc(pool, most_places, sizeof(uint32_t));
    layout->offsets = bis_pool_alloc(pool, most_places, sizeof(uint32_t));
    layout->neighbors = bis_pool_alloc(pool, 2 * graph->edge_count, sizeof(uint32_t));
    bis_pool scratch = bis_pool_of(pool->context);
    uint8_t *sides = bis_pool_alloc(&scratch, size, sizeof *sides);
    uint64_t *keys = bis_pool_alloc(&scratch, size, sizeof *keys);
    uint32_t *place_of = bis_pool_alloc(&scratch, size, sizeof *place_of);
    if (!pool->failed && !scratch.failed &&
        bis_graph_sides(sides, graph, pool->context) == BIS_OK) {
        assign_places(layout, place_of, keys, sides, graph);
        for (uint32_t v = 0; v < size; v++) {
            for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
                layout->neighbors[layout->offsets[place_of[v]] + i] =
                    place_of[bis_neighbors(graph, v)[i]];
            }
        }
    }
    bis_pool_clear(&scratch);
    return bis_status_of(pool->context);
}

bool bis_surely_two_phases(const bis_graph *graph, double lambda) {
    for (uint32_t v = 1; v < graph->vertex_count; v++) {
        if (bis_degree(graph, v) != bis_degree(graph, 0)) {
            return false;
        }
    }
    const double d = graph->vertex_count > 0 ? bis_degree(graph, 0) : 0;
    return d > 2 && lambda > LATTICE_MARGIN * pow((d - 1) / (d - 2), d - 1) / (d - 2);
}
