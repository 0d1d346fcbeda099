#include "kernels/series/growth.h"

#include "kernels/core/bitset.h"

void bis_growth_init(bis_growth *growth, const bis_model *model, bis_pool *pool) {
    *growth = (bis_growth){.model = model,
                           .frontier = bis_pool_alloc(pool, model->graph->n + 1, sizeof(uint32_t)),
                           .mask = bis_pool_alloc(pool, model->graph->n, sizeof(uint32_t))};
}

void bis_growth_find_frontier(bis_growth *growth, const uint32_t *members, uint32_t size) {
    const bis_bigraph *graph = growth->model->graph;
    uint32_t *met = growth->mask;
    uint32_t count = 0;
    for (uint32_t x = 0; size == 0 && x < graph->n; x++) {
        growth->frontier[count++] = x;
    }
    for (uint32_t i = 0; i < size; i++) {
        met[members[i]] = true;
    }
    for (size_t step = 0; step < (size_t)size * graph->d; step++) {
        const uint32_t y = bis_x_neighbors(graph, members[step % size])[step / size];
        const uint32_t *row = bis_y_neighbors(graph, y);
        for (uint32_t j = 0; j < graph->d; j++) {
            growth->frontier[count] = row[j];
            count += !met[row[j]];
            met[row[j]] = true;
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        met[members[i]] = false;
    }
    growth->frontier_size = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t x = growth->frontier[growth->frontier_size] = growth->frontier[i];
        growth->frontier_size += bis_model_allows(growth->model, x);
        met[x] = false;
    }
}

static bool is_linked(const uint32_t *adjacent, uint32_t subset) {
    uint32_t reached = subset & (0 - subset);
    for (uint32_t done = 0; done != reached;) {
        const uint32_t next = bis_lowest_bit(reached & ~done);
        done |= 1U << next;
        reached |= adjacent[next] & subset;
    }
    return reached == subset;
}

uint32_t bis_growth_removable(bis_growth *growth, const uint32_t *members, uint32_t size) {
    const bis_bigraph *graph = growth->model->graph;
    uint32_t adjacent[32] = {0};
    uint32_t whole = 0;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t *row = bis_x_neighbors(graph, members[i]);
        for (uint32_t j = 0; j < graph->d; j++) {
            growth->mask[row[j]] |= 1U << i;
        }
        whole |= 1U << i;
    }
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t *row = bis_x_neighbors(graph, members[i]);
        for (uint32_t j = 0; j < graph->d; j++) {
            adjacent[i] |= growth->mask[row[j]];
        }
    }
    uint32_t removable = 0;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t *row = bis_x_neighbors(graph, members[i]);
        for (uint32_t j = 0; j < graph->d; j++) {
            growth->mask[row[j]] = 0;
        }
        removable |= (uint32_t)is_linked(adjacent, whole & ~(1U << i)) << i;
    }
    return removable;
}
