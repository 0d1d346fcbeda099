#include "kernels/containers/closed_sets/growing_set.h"

/* A vertex left out is NEEDY until one of its neighbours is taken. The states lie above any degree,
 * so the least status is that of the open vertex with the fewest open neighbours. */
enum { OPEN = 0, NEEDY = 1 << 28, COVERED = 2 << 28, TAKEN = 3 << 28, STATE_BITS = TAKEN };

struct bis_growing_set_change {
    uint32_t vertex;
    int32_t before;
};

struct bis_growing_set_mark {
    bis_flow_mark flow;
    uint32_t trail_length, size, neighborhood_size;
};

void bis_growing_set_init(bis_growing_set *growing, const bis_bigraph *graph, bis_density threshold,
                          const uint32_t *edge_of_y, bis_pool *pool) {
    const size_t vertices = 2 * (size_t)graph->n;
    *growing = (bis_growing_set){.graph = graph, .threshold = threshold};
    bis_flow_init(&growing->flow, graph, edge_of_y, threshold.denominator, threshold.numerator,
                  pool);
    growing->steps = bis_pool_alloc(pool, vertices, sizeof *growing->steps);
    growing->marks = bis_pool_alloc(pool, vertices, sizeof *growing->marks);
    growing->status = bis_pool_alloc(pool, vertices, sizeof *growing->status);
    growing->isolated = bis_pool_alloc(pool, vertices, sizeof *growing->isolated);
    growing->trail = bis_pool_alloc(pool, 2 * vertices, sizeof *growing->trail);
    growing->members = bis_pool_alloc(pool, graph->n, sizeof *growing->members);
    for (size_t v = 0; v < vertices && !pool->failed; v++) {
        growing->status[v] = OPEN + (int32_t)graph->d;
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

static int32_t state_of(const bis_growing_set *growing, uint32_t vertex) {
    return growing->status[vertex] & STATE_BITS;
}

static void set_state(bis_growing_set *growing, uint32_t vertex, int32_t state) {
    const uint32_t n = growing->graph->n;
    const int32_t before = state_of(growing, vertex);
    growing->trail[growing->trail_length++] = (struct bis_growing_set_change){vertex, before};
    growing->status[vertex] += state - before;
    if (before != OPEN) {
        return;
    }
    const neighbor_list list = neighbors_of(growing->graph, vertex);
    for (uint32_t i = 0, d = growing->graph->d; i < d; i++) {
        if (--growing->status[list.first + list.row[i]] == OPEN) {
            growing->isolated[growing->isolated_count++] = list.first + list.row[i];
        }
    }
    if (vertex < n) {
        growing->size += state == TAKEN;
        bis_flow_remove_x(&growing->flow, vertex);
    } else {
        growing->neighborhood_size += state != TAKEN;
        bis_flow_remove_y(&growing->flow, vertex - n);
    }
}

static void take(bis_growing_set *growing, uint32_t vertex) {
    const neighbor_list list = neighbors_of(growing->graph, vertex);
    set_state(growing, vertex, TAKEN);
    for (uint32_t i = 0; i < growing->graph->d; i++) {
        if (state_of(growing, list.first + list.row[i]) != COVERED) {
            set_state(growing, list.first + list.row[i], COVERED);
        }
    }
}

void bis_growing_set_step(bis_growing_set *growing, bis_step step) {
    growing->marks[growing->depth] =
        (struct bis_growing_set_mark){bis_flow_now(&growing->flow), growing->trail_length,
                                      growing->size, growing->neighborhood_size};
    growing->steps[growing->depth++] = step;
    if (step.taken) {
        take(growing, step.vertex);
    } else {
        set_state(growing, step.vertex, NEEDY);
    }
    /* An open vertex with no open neighbour must be taken, and that closes no other. */
    while (growing->isolated_count > 0) {
        const uint32_t vertex = growing->isolated[--growing->isolated_count];
        if (state_of(growing, vertex) == OPEN) {
            take(growing, vertex);
        }
    }
}

void bis_growing_set_rewind(bis_growing_set *growing, uint32_t depth) {
    if (depth == growing->depth) {
        return;
    }
    const struct bis_growing_set_mark mark = growing->marks[depth];
    while (growing->trail_length > mark.trail_length) {
        const struct bis_growing_set_change last = growing->trail[--growing->trail_length];
        growing->status[last.vertex] += last.before - state_of(growing, last.vertex);
        const neighbor_list list = neighbors_of(growing->graph, last.vertex);
        for (uint32_t i = 0, d = growing->graph->d; i < d && last.before == OPEN; i++) {
            growing->status[list.first + list.row[i]]++;
        }
    }
    bis_flow_rewind(&growing->flow, mark.flow);
    growing->depth = depth;
    growing->size = mark.size;
    growing->neighborhood_size = mark.neighborhood_size;
}

bool bis_growing_set_may_be_dense(bis_growing_set *growing) {
    const int64_t shortfall = (int64_t)growing->threshold.numerator * growing->neighborhood_size -
                              (int64_t)growing->threshold.denominator * growing->size;
    return !bis_flow_reaches(&growing->flow, shortfall);
}

/* The needy vertex with the fewest open neighbours. Only a step makes a vertex needy. */
static uint32_t neediest(const bis_growing_set *growing) {
    uint32_t best = BIS_NO_VERTEX;
    int32_t least = COVERED;
    for (uint32_t depth = 0; depth < growing->depth; depth++) {
        const uint32_t vertex = growing->steps[depth].vertex;
        if (growing->status[vertex] < least) {
            least = growing->status[vertex];
            best = vertex;
        }
    }
    return best;
}

/* The first x of the least status. Two passes, since the first can be vectorised. */
static uint32_t most_constrained(const bis_growing_set *growing) {
    int32_t least = INT32_MAX;
    for (uint32_t x = 0; x < growing->graph->n; x++) {
        least = growing->status[x] < least ? growing->status[x] : least;
    }
    uint32_t x = 0;
    while (growing->status[x] != least) {
        x++;
    }
    return x;
}

bis_growing_set_outlook bis_growing_set_choose(uint32_t *vertex, const bis_growing_set *growing) {
    const bis_bigraph *graph = growing->graph;
    const uint32_t pivot = growing->size == 0 ? BIS_NO_VERTEX : neediest(growing);
    if (pivot != BIS_NO_VERTEX) {
        const neighbor_list list = neighbors_of(graph, pivot);
        for (uint32_t i = 0; i < graph->d; i++) {
            *vertex = list.first + list.row[i];
            if (state_of(growing, *vertex) == OPEN) {
                return BIS_GROWING_SET_OPEN;
            }
        }
        return BIS_GROWING_SET_STUCK;
    }
    *vertex = most_constrained(growing);
    if (growing->size == 0) {
        return state_of(growing, *vertex) == OPEN ? BIS_GROWING_SET_OPEN : BIS_GROWING_SET_STUCK;
    }
    /* With no needy vertex, an open x that has lost a neighbour has lost it to N(A). */
    const bool is_linked = growing->status[*vertex] < OPEN + (int32_t)graph->d;
    return is_linked ? BIS_GROWING_SET_OPEN : BIS_GROWING_SET_WHOLE;
}

bis_set bis_growing_set_members(bis_growing_set *growing) {
    for (uint32_t x = 0, listed = 0; listed < growing->size; x++) {
        growing->members[listed] = x;
        listed += state_of(growing, x) == TAKEN;
    }
    return (bis_set){growing->members, growing->size};
}
