#include "kernels/core/structure.h"

#include "kernels/core/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A breadth-first forest, rooted at each component's lowest vertex. */
typedef struct {
    uint32_t *order;
    uint32_t *parent; /* a root is its own */
} forest;

static bool grow_forest(forest *trees, const bis_graph *graph, bis_pool *pool) {
    trees->order = bis_pool_alloc(pool, graph->vertex_count, sizeof *trees->order);
    trees->parent = bis_pool_alloc(pool, graph->vertex_count, sizeof *trees->parent);
    if (pool->failed) {
        return false;
    }
    memset(trees->parent, 0xff, graph->vertex_count * sizeof *trees->parent);
    uint32_t reached = 0;
    uint32_t next_root = 0;
    uint64_t polls = 0;
    for (uint32_t head = 0; head < graph->vertex_count; head++) {
        if (bis_poll(pool->context, &polls)) {
            return false;
        }
        if (head == reached) {
            while (trees->parent[next_root] != BIS_NO_VERTEX) {
                next_root++;
            }
            trees->order[reached++] = trees->parent[next_root] = next_root;
        }
        const uint32_t v = trees->order[head];
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (trees->parent[graph->neighbors[i]] == BIS_NO_VERTEX) {
                trees->parent[graph->neighbors[i]] = v;
                trees->order[reached++] = graph->neighbors[i];
            }
        }
    }
    return true;
}

bis_status bis_components_init(bis_components *components, const bis_graph *graph,
                               bis_context *context) {
    const uint32_t size = graph->vertex_count;
    *components = (bis_components){.starts = bis_alloc(context, (size_t)size + 2, sizeof(uint32_t)),
                                   .vertices = bis_alloc(context, size, sizeof(uint32_t))};
    bis_pool pool = bis_pool_of(context);
    uint32_t *component = bis_pool_alloc(&pool, size, sizeof *component);
    forest trees;
    if (components->starts != NULL && components->vertices != NULL &&
        grow_forest(&trees, graph, &pool)) {
        for (uint32_t i = 0; i < size; i++) {
            const uint32_t v = trees.order[i];
            if (trees.parent[v] == v) {
                components->starts[++components->count] = i;
            }
            component[v] = components->count;
        }
        for (uint32_t v = 0; v < size; v++) { /* moves each start on to the next one's place */
            components->vertices[components->starts[component[v]]++] = v;
        }
    } else {
        bis_components_clear(components);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

void bis_components_clear(bis_components *components) {
    bis_free(components->starts);
    bis_free(components->vertices);
    *components = (bis_components){0};
}

bis_status bis_graph_regular_degree(uint32_t *degree, const bis_graph *graph,
                                    bis_context *context) {
    *degree = graph->vertex_count == 0 ? 0 : bis_degree(graph, 0);
    for (uint32_t v = 1; v < graph->vertex_count; v++) {
        if (bis_degree(graph, v) != *degree) {
            bis_label_buffer first;
            bis_label_buffer other;
            return bis_fail(context, BIS_INVALID,
                            "the graph is not regular: vertex %.60s has degree %u, but vertex "
                            "%.60s has degree %u",
                            bis_graph_label(graph, 0, &first), *degree,
                            bis_graph_label(graph, v, &other), bis_degree(graph, v));
        }
    }
    return BIS_OK;
}

/* u and v are adjacent and equally deep, so their paths upwards close an odd cycle. */
static bis_status refuse_odd_cycle(const forest *trees, const bis_graph *graph, uint32_t u,
                                   uint32_t v, bis_context *context) {
    uint32_t half = 0;
    for (uint32_t a = u, b = v; a != b; a = trees->parent[a], b = trees->parent[b]) {
        half++;
    }
    uint32_t *cycle = trees->order;
    const uint32_t length = 2 * half + 1;
    for (uint32_t i = 0; i <= half; i++, u = trees->parent[u], v = trees->parent[v]) {
        cycle[half - i] = u;
        cycle[(half + 1 + i) % length] = v;
    }
    char text[BIS_MESSAGE_SIZE - 128];
    size_t used = 0;
    uint32_t shown = 0;
    for (; shown < length && used + 64 < sizeof text; shown++) {
        bis_label_buffer buffer;
        used += (size_t)snprintf(text + used, sizeof text - used, " %.60s",
                                 bis_graph_label(graph, cycle[shown], &buffer));
    }
    return bis_fail(context, BIS_INVALID,
                    "the graph is not bipartite: it has an odd cycle of length %u:%s%s", length,
                    text, shown < length ? " ..." : "");
}

static bis_status check_sides(const uint8_t *sides, const forest *trees, const bis_graph *graph,
                              bis_context *context) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (sides[graph->neighbors[i]] == sides[v]) {
                return refuse_odd_cycle(trees, graph, v, graph->neighbors[i], context);
            }
        }
    }
    return BIS_OK;
}

static bool named_sides_hold(uint8_t *sides, const bis_graph *graph) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        sides[v] = v < graph->x_count ? BIS_SIDE_X : BIS_SIDE_Y;
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if ((graph->neighbors[i] < graph->x_count) == (v < graph->x_count)) {
                return false;
            }
        }
    }
    return true;
}

bis_status bis_graph_sides(uint8_t *sides, const bis_graph *graph, bis_context *context) {
    if (graph->x_count != 0 && named_sides_hold(sides, graph)) {
        return BIS_OK;
    }
    bis_pool pool = bis_pool_of(context);
    forest trees;
    if (grow_forest(&trees, graph, &pool)) {
        for (uint32_t i = 0; i < graph->vertex_count; i++) {
            const uint32_t v = trees.order[i];
            const uint32_t parent = trees.parent[v];
            sides[v] = parent == v || sides[parent] == BIS_SIDE_Y ? BIS_SIDE_X : BIS_SIDE_Y;
        }
        check_sides(sides, &trees, graph, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bool bis_graph_is_bipartite(uint8_t *sides, const bis_graph *graph, bis_context *context) {
    bis_context attempt;
    bis_context_init_child(&attempt, context, INFINITY);
    uint8_t *own = sides == NULL ? bis_alloc(&attempt, graph->vertex_count, 1) : NULL;
    if ((sides == NULL && own == NULL) ||
        bis_graph_sides(own != NULL ? own : sides, graph, &attempt) != BIS_INVALID) {
        bis_adopt_failure(context, &attempt);
    }
    const bool bipartite = bis_status_of(&attempt) == BIS_OK;
    bis_free(own);
    bis_context_clear(&attempt);
    return bipartite;
}
