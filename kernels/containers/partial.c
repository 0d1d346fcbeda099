#include "kernels/containers/partial.h"

/* A vertex left out is NEEDY until one of its neighbours is taken. */
enum { OPEN, NEEDY, COVERED, TAKEN };

struct bis_partial_change {
    uint32_t vertex;
    uint8_t before;
};

struct bis_partial_mark {
    bis_flow_mark flow;
    uint32_t trail_length, size, neighborhood_size;
};

void bis_partial_init(bis_partial *partial, const bis_bigraph *graph, bis_density threshold,
                      const uint32_t *edge_of_y, bis_pool *pool) {
    const size_t vertices = 2 * (size_t)graph->n;
    *partial = (bis_partial){.graph = graph, .threshold = threshold};
    bis_flow_init(&partial->flow, graph, edge_of_y, threshold.denominator, threshold.numerator,
                  pool);
    partial->steps = bis_pool_alloc(pool, vertices, sizeof *partial->steps);
    partial->marks = bis_pool_alloc(pool, vertices, sizeof *partial->marks);
    partial->state = bis_pool_alloc(pool, vertices, sizeof *partial->state);
    partial->open_degree = bis_pool_alloc(pool, vertices, sizeof *partial->open_degree);
    partial->trail = bis_pool_alloc(pool, 2 * vertices, sizeof *partial->trail);
    partial->members = bis_pool_alloc(pool, graph->n, sizeof *partial->members);
    for (size_t v = 0; v < vertices && !pool->failed; v++) {
        partial->open_degree[v] = graph->d;
    }
}

/* The neighbours of a vertex are first + row[i]. */
typedef struct {
    const uint32_t *row;
    uint32_t first;
} neighbor_list;

static neighbor_list neighbors_of(const bis_bigraph *graph, uint32_t vertex) {
    return vertex < graph->n ? (neighbor_list){bis_x_neighbors(graph, vertex), graph->n}
                             : (neighbor_list){bis_y_neighbors(graph, vertex - graph->n), 0};
}

static void add_to_open_degrees(bis_partial *partial, uint32_t vertex, int32_t change) {
    const neighbor_list list = neighbors_of(partial->graph, vertex);
    uint32_t *degrees = partial->open_degree + list.first;
    for (uint32_t i = 0, d = partial->graph->d; i < d; i++) {
        degrees[list.row[i]] += (uint32_t)change;
    }
}

static void set_state(bis_partial *partial, uint32_t vertex, uint8_t state) {
    const uint32_t n = partial->graph->n;
    const uint8_t before = partial->state[vertex];
    partial->trail[partial->trail_length++] = (struct bis_partial_change){vertex, before};
    partial->state[vertex] = state;
    if (before != OPEN) {
        return;
    }
    add_to_open_degrees(partial, vertex, -1);
    if (vertex < n) {
        partial->size += state == TAKEN;
        bis_flow_remove_x(&partial->flow, vertex);
    } else {
        partial->neighborhood_size += state != TAKEN;
        bis_flow_remove_y(&partial->flow, vertex - n);
    }
}

static void take(bis_partial *partial, uint32_t vertex) {
    const neighbor_list list = neighbors_of(partial->graph, vertex);
    set_state(partial, vertex, TAKEN);
    for (uint32_t i = 0; i < partial->graph->d; i++) {
        if (partial->state[list.first + list.row[i]] != COVERED) {
            set_state(partial, list.first + list.row[i], COVERED);
        }
    }
}

void bis_partial_step(bis_partial *partial, bis_step step) {
    partial->marks[partial->depth] =
        (struct bis_partial_mark){bis_flow_now(&partial->flow), partial->trail_length,
                                  partial->size, partial->neighborhood_size};
    partial->steps[partial->depth++] = step;
    if (step.taken) {
        take(partial, step.vertex);
    } else {
        set_state(partial, step.vertex, NEEDY);
    }
    /* An open vertex with no open neighbour must be taken, and that closes no other. */
    for (uint32_t v = 0; v < 2 * partial->graph->n; v++) {
        if ((partial->open_degree[v] | partial->state[v]) == 0) {
            take(partial, v);
        }
    }
}

void bis_partial_rewind(bis_partial *partial, uint32_t depth) {
    if (depth == partial->depth) {
        return;
    }
    const struct bis_partial_mark mark = partial->marks[depth];
    while (partial->trail_length > mark.trail_length) {
        const struct bis_partial_change last = partial->trail[--partial->trail_length];
        partial->state[last.vertex] = last.before;
        if (last.before == OPEN) {
            add_to_open_degrees(partial, last.vertex, 1);
        }
    }
    bis_flow_rewind(&partial->flow, mark.flow);
    partial->depth = depth;
    partial->size = mark.size;
    partial->neighborhood_size = mark.neighborhood_size;
}

bool bis_partial_may_be_dense(bis_partial *partial) {
    const int64_t shortfall = (int64_t)partial->threshold.numerator * partial->neighborhood_size -
                              (int64_t)partial->threshold.denominator * partial->size;
    return !bis_flow_reaches(&partial->flow, shortfall);
}

/* Of the vertices below `end` that are in that state, the first with the fewest open neighbours. */
static uint32_t most_constrained(const bis_partial *partial, uint8_t state, uint32_t end) {
    uint32_t best = BIS_NO_VERTEX;
    uint32_t fewest = UINT32_MAX;
    for (uint32_t v = 0; v < end; v++) {
        if (partial->state[v] == state && partial->open_degree[v] < fewest) {
            fewest = partial->open_degree[v];
            best = v;
        }
    }
    return best;
}

bis_partial_outlook bis_partial_choose(uint32_t *vertex, const bis_partial *partial) {
    const bis_bigraph *graph = partial->graph;
    const uint32_t pivot =
        partial->size == 0 ? BIS_NO_VERTEX : most_constrained(partial, NEEDY, 2 * graph->n);
    if (pivot != BIS_NO_VERTEX) {
        const neighbor_list list = neighbors_of(graph, pivot);
        for (uint32_t i = 0; i < graph->d; i++) {
            *vertex = list.first + list.row[i];
            if (partial->state[*vertex] == OPEN) {
                return BIS_PARTIAL_OPEN;
            }
        }
        return BIS_PARTIAL_STUCK;
    }
    *vertex = most_constrained(partial, OPEN, graph->n);
    if (partial->size == 0) {
        return *vertex == BIS_NO_VERTEX ? BIS_PARTIAL_STUCK : BIS_PARTIAL_OPEN;
    }
    const bool is_linked = *vertex != BIS_NO_VERTEX && partial->open_degree[*vertex] < graph->d;
    return is_linked ? BIS_PARTIAL_OPEN : BIS_PARTIAL_WHOLE;
}

bis_set bis_partial_set(bis_partial *partial) {
    for (uint32_t x = 0, listed = 0; listed < partial->size; x++) {
        partial->members[listed] = x;
        listed += partial->state[x] == TAKEN;
    }
    return (bis_set){partial->members, partial->size};
}
