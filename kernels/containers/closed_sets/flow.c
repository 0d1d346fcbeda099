#include "kernels/containers/closed_sets/flow.h"

struct bis_flow_change {
    uint32_t *place;
    uint32_t before;
};

const uint32_t *bis_flow_edges_of_y(const bis_bigraph *graph, bis_pool *pool) {
    const uint32_t edges = graph->n * graph->d;
    uint32_t *edge_of_y = bis_pool_alloc(pool, edges, sizeof *edge_of_y);
    uint32_t *filled = bis_pool_alloc(pool, graph->n, sizeof *filled);
    for (uint32_t edge = 0; edge < edges && !pool->failed; edge++) {
        const uint32_t y = graph->x_neighbors[edge];
        edge_of_y[y * graph->d + filled[y]++] = edge;
    }
    return edge_of_y;
}

void bis_flow_init(bis_flow *flow, const bis_bigraph *graph, const uint32_t *edge_of_y,
                   uint32_t supply, uint32_t capacity, bis_pool *pool) {
    const uint32_t n = graph->n;
    *flow = (bis_flow){.graph = graph,
                       .edge_of_y = edge_of_y,
                       .unsent = (int64_t)n * supply,
                       .era = 1,
                       .context = pool->context};
    flow->sent = bis_pool_alloc(pool, (size_t)n * graph->d, sizeof *flow->sent);
    flow->excess = bis_pool_alloc(pool, n, sizeof *flow->excess);
    flow->room = bis_pool_alloc(pool, n, sizeof *flow->room);
    flow->x_dry = bis_pool_alloc(pool, n, sizeof *flow->x_dry);
    flow->y_dry = bis_pool_alloc(pool, n, sizeof *flow->y_dry);
    flow->x_seen = bis_pool_alloc(pool, n, sizeof *flow->x_seen);
    flow->y_seen = bis_pool_alloc(pool, n, sizeof *flow->y_seen);
    flow->queue = bis_pool_alloc(pool, n, sizeof *flow->queue);
    flow->x_edge = bis_pool_alloc(pool, n, sizeof *flow->x_edge);
    flow->y_edge = bis_pool_alloc(pool, n, sizeof *flow->y_edge);
    for (uint32_t v = 0; v < n && !pool->failed; v++) {
        flow->excess[v] = supply;
        flow->room[v] = capacity;
    }
}

void bis_flow_clear(bis_flow *flow) {
    bis_free(flow->changes);
    flow->changes = NULL;
}

/* If the change cannot be noted the context has failed, and the flow is never wound back. */
static inline void change(bis_flow *flow, uint32_t *place, uint32_t value) {
    struct bis_flow_change *changes = flow->changes;
    if (flow->change_count == flow->change_capacity) {
        changes = bis_reserve(flow->context, changes, &flow->change_capacity,
                              flow->change_count + 1, sizeof *changes);
    }
    if (changes != NULL) {
        flow->changes = changes;
        changes[flow->change_count++] = (struct bis_flow_change){place, *place};
    }
    *place = value;
}

void bis_flow_rewind(bis_flow *flow, bis_flow_mark mark) {
    while (flow->change_count > mark.change_count) {
        const struct bis_flow_change *last = &flow->changes[--flow->change_count];
        *last->place = last->before;
    }
    flow->unsent = mark.unsent;
}

void bis_flow_remove_x(bis_flow *flow, uint32_t x) {
    const uint32_t d = flow->graph->d;
    for (uint32_t edge = x * d; edge < (x + 1) * d; edge++) {
        if (flow->sent[edge] != 0) {
            uint32_t *room = &flow->room[flow->graph->x_neighbors[edge]];
            change(flow, room, *room + flow->sent[edge]);
            change(flow, &flow->sent[edge], 0);
        }
    }
    flow->unsent -= flow->excess[x];
    change(flow, &flow->excess[x], 0);
}

void bis_flow_remove_y(bis_flow *flow, uint32_t y) {
    const uint32_t d = flow->graph->d;
    for (uint32_t entry = y * d; entry < (y + 1) * d; entry++) {
        uint32_t *sent = &flow->sent[flow->edge_of_y[entry]];
        if (*sent != 0) {
            const uint32_t x = flow->graph->y_neighbors[entry];
            if (flow->x_dry[x] == flow->era) {
                change(flow, &flow->era, flow->era + 1);
            }
            flow->unsent += *sent;
            change(flow, &flow->excess[x], flow->excess[x] + *sent);
            change(flow, sent, 0);
        }
    }
    change(flow, &flow->room[y], 0);
}

/* Queues the new neighbours of y, and returns the first that has excess. */
static inline uint32_t reach_neighbors(bis_flow *flow, uint32_t y, uint32_t *queued) {
    const uint32_t d = flow->graph->d;
    const uint32_t *row = bis_y_neighbors(flow->graph, y);
    flow->y_seen[y] = flow->searches;
    for (uint32_t j = 0; j < d; j++) {
        const uint32_t x = row[j];
        if (flow->x_dry[x] != flow->era && flow->x_seen[x] != flow->searches) {
            flow->x_seen[x] = flow->searches;
            flow->x_edge[x] = flow->edge_of_y[y * d + j];
            flow->queue[(*queued)++] = x;
            if (flow->excess[x] != 0) {
                return x;
            }
        }
    }
    return BIS_NO_VERTEX;
}

/* Searches back from y for an x with excess. What a vain search has seen stays dry until new excess
 * appears in it. A removed vertex has no flow, so no path passes through it. */
static uint32_t find_source(bis_flow *flow, uint32_t target) {
    const uint32_t d = flow->graph->d;
    uint32_t queued = 0;
    uint32_t source = reach_neighbors(flow, target, &queued);
    for (uint32_t next = 0; next < queued && source == BIS_NO_VERTEX; next++) {
        const uint32_t x = flow->queue[next];
        for (uint32_t edge = x * d; edge < (x + 1) * d && source == BIS_NO_VERTEX; edge++) {
            const uint32_t y = flow->graph->x_neighbors[edge];
            if (flow->sent[edge] != 0 && flow->y_seen[y] != flow->searches) {
                flow->y_edge[y] = edge;
                source = reach_neighbors(flow, y, &queued);
            }
        }
    }
    if (source == BIS_NO_VERTEX) {
        change(flow, &flow->y_dry[target], flow->era);
        for (uint32_t i = 0; i < queued; i++) {
            change(flow, &flow->x_dry[flow->queue[i]], flow->era);
        }
    }
    return source;
}

static void send_along_path(bis_flow *flow, uint32_t source, uint32_t target) {
    const uint32_t d = flow->graph->d;
    const uint32_t *ends = flow->graph->x_neighbors;
    uint32_t amount =
        flow->excess[source] < flow->room[target] ? flow->excess[source] : flow->room[target];
    for (uint32_t y = ends[flow->x_edge[source]]; y != target;) {
        const uint32_t back = flow->y_edge[y];
        amount = flow->sent[back] < amount ? flow->sent[back] : amount;
        y = ends[flow->x_edge[back / d]];
    }
    for (uint32_t edge = flow->x_edge[source];;) {
        change(flow, &flow->sent[edge], flow->sent[edge] + amount);
        if (ends[edge] == target) {
            break;
        }
        const uint32_t back = flow->y_edge[ends[edge]];
        change(flow, &flow->sent[back], flow->sent[back] - amount);
        edge = flow->x_edge[back / d];
    }
    change(flow, &flow->excess[source], flow->excess[source] - amount);
    change(flow, &flow->room[target], flow->room[target] - amount);
    flow->unsent -= amount;
}

/* The first y from `start` on that may take more, or n. Most blocks have none. */
static uint32_t next_with_room(const bis_flow *flow, uint32_t start) {
    enum { BLOCK = 32 };
    const uint32_t n = flow->graph->n;
    for (size_t y = start; y < n; y++) {
        while (y % BLOCK == 0 && y + BLOCK < n) {
            uint32_t room = 0;
            for (size_t i = y; i < y + BLOCK; i++) {
                room |= flow->room[i] & (0U - (flow->y_dry[i] != flow->era));
            }
            if (room != 0) {
                break;
            }
            y += BLOCK;
        }
        if (flow->room[y] != 0 && flow->y_dry[y] != flow->era) {
            return (uint32_t)y;
        }
    }
    return n;
}

/* Room is scarcer than excess, so searches start from it: most nodes need none. */
bool bis_flow_reaches(bis_flow *flow, int64_t goal) {
    for (uint32_t y = 0; flow->unsent >= goal && !bis_poll(flow->context, &flow->searches);) {
        y = next_with_room(flow, y);
        if (y == flow->graph->n) {
            return false;
        }
        const uint32_t source = find_source(flow, y);
        if (source != BIS_NO_VERTEX) {
            send_along_path(flow, source, y);
        }
    }
    return true;
}
