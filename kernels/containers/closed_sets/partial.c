#include "kernels/containers/closed_sets/partial.h"

/* A vertex left out is NEEDY until one of its neighbours is taken. The states lie above any degree,
 * so the least status is that of the open vertex with the fewest open neighbours. */
enum { OPEN = 0, NEEDY = 1 << 28, COVERED = 2 << 28, TAKEN = 3 << 28, STATE_BITS = TAKEN };

struct bis_partial_change {
    uint32_t vertex;
    int32_t before;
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
    partial->status = bis_pool_alloc(pool, vertices, sizeof *partial->status);
    partial->isolated = bis_pool_alloc(pool, vertices, sizeof *partial->isolated);
    partial->trail = bis_pool_alloc(pool, 2 * vertices, sizeof *partial->trail);
    partial->members = bis_pool_alloc(pool, graph->n, sizeof *partial->members);
    for (size_t v = 0; v < vertices && !pool->failed; v++) {
        partial->status[v] = OPEN + (int32_t)graph->d;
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

static int32_t state_of(const bis_partial *partial, uint32_t vertex) {
    return partial->status[vertex] & STATE_BITS;
}

static void set_state(bis_partial *partial, uint32_t vertex, int32_t state) {
    const uint32_t n = partial->graph->n;
    const int32_t before = state_of(partial, vertex);
    partial->trail[partial->trail_length++] = (struct bis_partial_change){vertex, before};
    partial->status[vertex] += state - before;
    if (before != OPEN) {
        return;
    }
    const neighbor_list list = neighbors_of(partial->graph, vertex);
    for (uint32_t i = 0, d = partial->graph->d; i < d; i++) {
        if (--partial->status[list.first + list.row[i]] == OPEN) {
            partial->isolated[partial->isolated_count++] = list.first + list.row[i];
        }
    }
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
        if (state_of(partial, list.first + list.row[i]) != COVERED) {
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
    while (partial->isolated_count > 0) {
        const uint32_t vertex = partial->isolated[--partial->isolated_count];
        if (state_of(partial, vertex) == OPEN) {
            take(partial, vertex);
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
        partial->status[last.vertex] += last.before - state_of(partial, last.vertex);
        const neighbor_list list = neighbors_of(partial->graph, last.vertex);
        for (uint32_t i = 0, d = partial->graph->d; i < d && last.before == OPEN; i++) {
            partial->status[list.first + list.row[i]]++;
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

/* The needy vertex with the fewest open neighbours. Only a step makes a vertex needy. */
static uint32_t neediest(const bis_partial *partial) {
    uint32_t best = BIS_NO_VERTEX;
    int32_t least = COVERED;
    for (uint32_t depth = 0; depth < partial->depth; depth++) {
        const uint32_t vertex = partial->steps[depth].vertex;
        if (partial->status[vertex] < least) {
            least = partial->status[vertex];
            best = vertex;
        }
    }
    return best;
}

/* The first x of the least status. Two passes, since the first can be vectorised. */
static uint32_t most_constrained(const bis_partial *partial) {
    int32_t least = INT32_MAX;
    for (uint32_t x = 0; x < partial->graph->n; x++) {
        least = partial->status[x] < least ? partial->status[x] : least;
    }
    uint32_t x = 0;
    while (partial->status[x] != least) {
        x++;
    }
    return x;
}

bis_partial_outlook bis_partial_choose(uint32_t *vertex, const bis_partial *partial) {
    const bis_bigraph *graph = partial->graph;
    const uint32_t pivot = partial->size == 0 ? BIS_NO_VERTEX : neediest(partial);
    if (pivot != BIS_NO_VERTEX) {
        const neighbor_list list = neighbors_of(graph, pivot);
        for (uint32_t i = 0; i < graph->d; i++) {
            *vertex = list.first + list.row[i];
            if (state_of(partial, *vertex) == OPEN) {
                return BIS_PARTIAL_OPEN;
            }
        }
        return BIS_PARTIAL_STUCK;
    }
    *vertex = most_constrained(partial);
    if (partial->size == 0) {
        return state_of(partial, *vertex) == OPEN ? BIS_PARTIAL_OPEN : BIS_PARTIAL_STUCK;
    }
    /* With no needy vertex, an open x that has lost a neighbour has lost it to N(A). */
    const bool is_linked = partial->status[*vertex] < OPEN + (int32_t)graph->d;
    return is_linked ? BIS_PARTIAL_OPEN : BIS_PARTIAL_WHOLE;
}

bis_set bis_partial_set(bis_partial *partial) {
    for (uint32_t x = 0, listed = 0; listed < partial->size; x++) {
        partial->members[listed] = x;
        listed += state_of(partial, x) == TAKEN;
    }
    return (bis_set){partial->members, partial->size};
}
