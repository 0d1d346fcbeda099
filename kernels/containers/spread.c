#include "kernels/containers/spread.h"

void bis_spread_init(bis_spread *spread, const bis_bigraph *graph, bis_pool *pool) {
    spread->graph = graph;
    spread->waiting = bis_pool_alloc(pool, graph->n, sizeof *spread->waiting);
    spread->order = bis_pool_alloc(pool, graph->n, sizeof *spread->order);
    spread->parent = bis_pool_alloc(pool, graph->n, sizeof *spread->parent);
    spread->crossed = bis_pool_alloc(pool, graph->n, sizeof *spread->crossed);
}

uint32_t bis_spread_from(bis_spread *spread, uint32_t root) {
    const bis_bigraph *graph = spread->graph;
    const uint32_t d = graph->d;
    uint32_t reached = 1;
    spread->order[0] = root;
    spread->waiting[root] = 0;
    for (uint32_t place = 0; place < reached; place++) {
        const uint32_t x = spread->order[place];
        for (uint32_t i = 0; i < d; i++) {
            const uint32_t y = bis_x_neighbors(graph, x)[i];
            if (spread->crossed[y]) {
                continue;
            }
            spread->crossed[y] = 1;
            for (uint32_t j = 0; j < d; j++) {
                const uint32_t next = bis_y_neighbors(graph, y)[j];
                if (spread->waiting[next]) {
                    spread->waiting[next] = 0;
                    spread->parent[reached] = x;
                    spread->order[reached++] = next;
                }
            }
        }
    }
    for (uint32_t place = 0; place < reached; place++) {
        for (uint32_t i = 0; i < d; i++) {
            spread->crossed[bis_x_neighbors(graph, spread->order[place])[i]] = 0;
        }
    }
    return reached;
}

bool bis_spread_covers(bis_spread *spread, bis_set set, uint32_t root) {
    for (uint32_t i = 0; i < set.size; i++) {
        spread->waiting[set.members[i]] = 1;
    }
    const bool covers = bis_spread_from(spread, root) == set.size;
    for (uint32_t i = 0; i < set.size; i++) {
        spread->waiting[set.members[i]] = 0;
    }
    return covers;
}
