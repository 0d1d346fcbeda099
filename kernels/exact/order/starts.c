/* First orders, in about linear time. */
#include "kernels/exact/order/order.h"

enum { MOST_CANDIDATES = 1 << 13 }; /* each step looks at them all */

typedef enum { UNSEEN, NEAR, ON_FRONTIER, DONE } standing; /* NEAR: next to the frontier */

typedef struct {
    const bis_graph *graph;
    uint8_t *standings;
    int32_t *growth;      /* of the frontier, if the vertex came next */
    uint32_t *candidates; /* the vertices on or near the frontier */
    uint64_t *ranks;      /* by candidate; the lowest wins a tie */
    uint32_t candidate_count;
    uint64_t clock, jitter; /* a rank is the time of arrival, plus up to `jitter` */
    bis_random *random;
} greedy_state;

static void notice(greedy_state *state, uint32_t v) {
    if (state->standings[v] == UNSEEN) {
        state->standings[v] = NEAR;
        state->ranks[state->candidate_count] =
            state->clock++ + bis_random_below(state->random, state->jitter);
        state->candidates[state->candidate_count++] = v;
    }
}

/* Once on the frontier or past it, a vertex is no longer growth for its neighbours. */
static void reach(greedy_state *state, uint32_t v) {
    const bis_graph *graph = state->graph;
    if (state->standings[v] < ON_FRONTIER) {
        notice(state, v);
        state->standings[v] = ON_FRONTIER;
        state->growth[v]--;
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            state->growth[graph->neighbors[i]]--;
            notice(state, graph->neighbors[i]);
        }
    }
}

static uint32_t take_best(greedy_state *state) {
    uint32_t best = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < state->candidate_count; i++) {
        const uint64_t key =
            (uint64_t)(state->growth[state->candidates[i]] + 1) << 32 | state->ranks[i];
        best = key < least ? i : best;
        least = key < least ? key : least;
    }
    const uint32_t v = state->candidates[best];
    state->candidates[best] = state->candidates[--state->candidate_count];
    state->ranks[best] = state->ranks[state->candidate_count];
    return v;
}

/* The first of least degree, going round from `start`. */
static uint32_t rim_vertex(const bis_graph *graph, uint32_t start) {
    uint32_t best = start;
    for (uint32_t i = 1; i < graph->vertex_count; i++) {
        const uint32_t v = (start + i) % graph->vertex_count;
        best = bis_degree(graph, v) < bis_degree(graph, best) ? v : best;
    }
    return best;
}

/* From a random vertex, always the one that widens the frontier least. A start at the rim keeps a
 * tube from being swept in both directions at once. */
bool bis_order_greedily(bis_order *order, bool from_rim, bis_random *random, bis_context *context) {
    const bis_graph *graph = order->graph;
    const uint32_t size = graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    greedy_state state = {.graph = graph, .random = random};
    state.standings = bis_pool_alloc(&pool, size, sizeof *state.standings);
    state.growth = bis_pool_alloc(&pool, size, sizeof *state.growth);
    state.candidates = bis_pool_alloc(&pool, size, sizeof *state.candidates);
    state.ranks = bis_pool_alloc(&pool, size, sizeof *state.ranks);
    state.jitter = UINT64_C(1) << bis_random_below(random, 10);
    uint32_t step = 0;
    if (!pool.failed) {
        for (uint32_t v = 0; v < size; v++) {
            state.growth[v] = (int32_t)bis_degree(graph, v);
        }
        const uint32_t start = (uint32_t)bis_random_below(random, size);
        notice(&state, from_rim ? rim_vertex(graph, start) : start);
        uint64_t polls = 0;
        uint32_t unseen = 0;
        for (int32_t width = 0; step < size && !bis_poll(context, &polls); step++) {
            while (state.candidate_count == 0) { /* on to another component */
                notice(&state, unseen++);
            }
            const uint32_t v = order->vertex[step] = take_best(&state);
            width += state.growth[v];
            if (width > BIS_WIDEST_ORDER || state.candidate_count > MOST_CANDIDATES) {
                break;
            }
            reach(&state, v);
            state.standings[v] = DONE;
            for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
                reach(&state, graph->neighbors[i]);
            }
        }
    }
    bis_pool_clear(&pool);
    return step == size;
}

/* Children before their parent in a breadth-first tree, the one with the largest subtree first.
 * On a tree the frontier then holds at most log2(vertices) + 1. */
bool bis_order_depth_first(bis_order *order, bis_context *context) {
    const bis_graph *graph = order->graph;
    const uint32_t size = graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    uint32_t *queue = bis_pool_alloc(&pool, size, sizeof *queue);
    struct {
        uint32_t parent, subtree;
        uint32_t heaviest; /* the child with the largest subtree; the root's number, 0, for none */
        uint32_t first_step, unassigned_step;
    } *nodes = bis_pool_alloc(&pool, size, sizeof *nodes);
    uint32_t reached = 0;
    if (!pool.failed) {
        nodes[0].subtree = reached = 1;
    }
    uint64_t polls = 0;
    for (uint32_t head = 0; head < reached && !bis_poll(context, &polls); head++) {
        const uint32_t v = queue[head];
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (nodes[graph->neighbors[i]].subtree == 0) {
                nodes[graph->neighbors[i]].subtree = 1;
                nodes[graph->neighbors[i]].parent = v;
                queue[reached++] = graph->neighbors[i];
            }
        }
    }
    for (uint32_t i = reached; i-- > 1;) {
        const uint32_t v = queue[i];
        const uint32_t parent = nodes[v].parent;
        nodes[parent].subtree += nodes[v].subtree;
        if (nodes[parent].heaviest == 0 ||
            nodes[v].subtree > nodes[nodes[parent].heaviest].subtree) {
            nodes[parent].heaviest = v;
        }
    }
    for (uint32_t i = 0; i < reached; i++) {
        const uint32_t v = queue[i];
        const uint32_t parent = nodes[v].parent;
        if (v == nodes[parent].heaviest) {
            nodes[v].first_step = nodes[parent].first_step;
        } else if (v != 0) {
            nodes[v].first_step = nodes[parent].unassigned_step;
            nodes[parent].unassigned_step += nodes[v].subtree;
        }
        nodes[v].unassigned_step =
            nodes[v].first_step + (nodes[v].heaviest == 0 ? 0 : nodes[nodes[v].heaviest].subtree);
        order->vertex[nodes[v].first_step + nodes[v].subtree - 1] = v;
    }
    bis_pool_clear(&pool);
    return reached == size;
}
