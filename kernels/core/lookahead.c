#include "kernels/core/lookahead.h"

enum { EDGES_IN_CACHE = 1 << 17, WIDEST_LEVEL = 2048, ROOTS_AHEAD = 2 };

static void fetch(bis_vertex_data data, const uint32_t *vertices, size_t count) {
    for (size_t i = 0; data.items != NULL && i < count; i++) {
        __builtin_prefetch((const char *)data.items + vertices[i] * data.item_size, 0, 2);
    }
}

static size_t keep_above(uint32_t *vertices, size_t count, uint32_t root) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        vertices[kept] = vertices[i];
        kept += vertices[i] > root;
    }
    return kept;
}

static void look(const bis_lookahead *plan, uint32_t root, bool only_above) {
    const bis_bigraph *graph = plan->graph;
    const size_t d = graph->d;
    if (graph->n * d < EDGES_IN_CACHE) {
        return;
    }
    const bis_vertex_data rows[] = {{graph->x_neighbors, d * sizeof(uint32_t)},
                                    {graph->y_neighbors, d * sizeof(uint32_t)}};
    if (root + ROOTS_AHEAD < graph->n && plan->edges > 1) {
        fetch(rows[1], bis_x_neighbors(graph, root + ROOTS_AHEAD), d);
    }
    uint32_t levels[2][WIDEST_LEVEL]; /* in X and in Y */
    levels[0][0] = root;
    size_t count = 1;
    for (uint32_t step = 1; step <= plan->edges && count * d <= WIDEST_LEVEL; step++) {
        const uint32_t side = step % 2;
        uint32_t *level = levels[side];
        for (size_t i = 0; i < count; i++) {
            const uint32_t *row = (const uint32_t *)rows[!side].items + levels[!side][i] * d;
            for (size_t j = 0; j < d; j++) {
                level[i * d + j] = row[j];
            }
        }
        count *= d;
        if (side == 1 && step < plan->edges) {
            fetch(rows[side], level, count);
        }
        for (size_t i = 0; i < BIS_LOOKAHEAD_ARRAYS; i++) {
            fetch((side == 0 ? plan->x_data : plan->y_data)[i], level, count);
        }
        if (side == 0 && step < plan->edges) {
            count = only_above ? keep_above(level, count, root) : count;
            fetch(rows[side], level, count);
        }
    }
}

void bis_look_ahead(const bis_lookahead *plan, uint32_t root) {
    look(plan, root, true);
}

void bis_look_around(const bis_lookahead *plan, uint32_t root) {
    look(plan, root, false);
}
