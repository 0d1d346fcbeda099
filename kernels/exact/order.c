/* Rounds of greedy starts and annealing, each twice as long as the last. */
#include "kernels/exact/order.h"

#include <math.h>
#include <string.h>

static const double GREEDY_SECONDS = 40e-9, MOVE_SECONDS = 300e-9, VISIT_SECONDS = 1.5e-9;
static const double GREEDY_SHARE = 0.3; /* of a round */

/* Fitted to random regular graphs: the more edges, the fewer patterns of blocking can occur. The
 * harmonic mean keeps a few hubs from making a sparse graph pass for a dense one. */
static double state_bits_per_vertex(const bis_graph *graph) {
    double reciprocals = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        reciprocals += 1.0 / bis_degree(graph, v);
    }
    return fmax(0.38, fmin(1.9 * pow(reciprocals / graph->vertex_count, 0.6), 0.95));
}

bool bis_order_init(bis_order *order, const bis_graph *graph, bis_pool *pool) {
    const size_t size = graph->vertex_count;
    *order = (bis_order){.graph = graph, .widest = UINT32_MAX, .states = INFINITY};
    order->bits = state_bits_per_vertex(graph);
    order->vertex = bis_pool_alloc(pool, size, sizeof *order->vertex);
    order->step = bis_pool_alloc(pool, size, sizeof *order->step);
    order->width = bis_pool_alloc(pool, size + 1, sizeof *order->width);
    return !pool->failed;
}

double bis_frontier_states(const bis_order *order, uint32_t width) {
    return exp2(order->bits * fmin(width, BIS_WIDEST_ORDER));
}

uint32_t bis_order_arrival(const bis_order *order, uint32_t vertex) {
    const bis_graph *graph = order->graph;
    uint32_t first = order->step[vertex];
    for (uint64_t i = graph->offsets[vertex]; i < graph->offsets[vertex + 1]; i++) {
        const uint32_t step = order->step[graph->neighbors[i]];
        first = step < first ? step : first;
    }
    return first + 1;
}

/* Fills in all that follows from `vertex`. */
static void measure(bis_order *order) {
    const uint32_t size = order->graph->vertex_count;
    for (uint32_t step = 0; step < size; step++) {
        order->step[order->vertex[step]] = step;
    }
    memset(order->width, 0, ((size_t)size + 1) * sizeof *order->width);
    for (uint32_t v = 0; v < size; v++) {
        order->width[bis_order_arrival(order, v)]++;
        order->width[order->step[v] + 1]--;
    }
    order->widest = 0;
    order->states = 0;
    for (uint32_t step = 1; step <= size; step++) {
        order->width[step] += order->width[step - 1];
        order->widest = order->width[step] > order->widest ? order->width[step] : order->widest;
        order->states += bis_frontier_states(order, order->width[step]);
    }
}

static void keep_better(bis_order *best, const bis_order *other) {
    const size_t size = other->graph->vertex_count;
    if (other->states < best->states && other->widest <= BIS_WIDEST_ORDER) {
        memcpy(best->vertex, other->vertex, size * sizeof *best->vertex);
        memcpy(best->step, other->step, size * sizeof *best->step);
        memcpy(best->width, other->width, (size + 1) * sizeof *best->width);
        best->widest = other->widest;
        best->states = other->states;
    }
}

static void try_greedy(bis_order *best, bis_order *trial, uint64_t starts, bis_random *random,
                       bis_context *context) {
    for (uint64_t i = 0; i < starts && !bis_stopped(context); i++) {
        if (bis_order_greedily(trial, random, context)) {
            measure(trial);
            keep_better(best, trial);
        }
    }
}

bis_status bis_order_start(bis_order *order, bis_context *context) {
    const bis_graph *graph = order->graph;
    bis_pool pool = bis_pool_of(context);
    bis_random random = bis_random_stream(0, 0);
    bis_order trial;
    if (bis_order_init(&trial, graph, &pool)) {
        try_greedy(order, &trial, 2, &random, context);
        if (graph->edge_count < 2 * (uint64_t)graph->vertex_count &&
            bis_order_depth_first(&trial, context)) {
            measure(&trial);
            keep_better(order, &trial);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* The first few milliseconds gain a factor of 5 to 100, and the rest seldom more than 2. */
static bool round_may_pay(double round_seconds, uint64_t starts, double own_seconds,
                          double rival_seconds) {
    const double job_seconds = fmin(own_seconds, rival_seconds);
    const double likely_gain = 4 + 400 / (double)starts;
    return round_seconds < fmin(0.15 * job_seconds, 2e-3 + 0.02 * job_seconds) &&
           own_seconds <= likely_gain * rival_seconds;
}

bis_status bis_order_improve(bis_order *order, double state_seconds, double rival_seconds,
                             double most_seconds, bis_context *context) {
    const bis_graph *graph = order->graph;
    const double degree = 2 * (double)graph->edge_count / graph->vertex_count;
    const double move_seconds = MOVE_SECONDS + VISIT_SECONDS * degree * degree;
    const double greedy_seconds =
        GREEDY_SECONDS * (double)graph->edge_count * (1 + order->widest / 16.0);
    bis_pool pool = bis_pool_of(context);
    bis_random random = bis_random_stream(0, 1);
    bis_order trial;
    bis_order start;
    bis_order_init(&trial, graph, &pool);
    bis_order_init(&start, graph, &pool);
    for (uint64_t starts = 2; !bis_stopped(context); starts *= 2) {
        const double round_seconds = greedy_seconds * (double)starts / GREEDY_SHARE;
        if (round_seconds > most_seconds ||
            !round_may_pay(round_seconds, starts, state_seconds * order->states, rival_seconds)) {
            break;
        }
        start.states = INFINITY;
        try_greedy(&start, &trial, starts, &random, context);
        keep_better(&start, order);
        bis_order_anneal(&start, (uint64_t)((1 - GREEDY_SHARE) * round_seconds / move_seconds),
                         &random, context);
        measure(&start);
        keep_better(order, &start);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
