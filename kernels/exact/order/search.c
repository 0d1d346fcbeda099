/* The search for an order: rounds of greedy starts and annealing, each twice as long as the last.
 */
#include "kernels/exact/order/order.h"

#include <math.h>
#include <string.h>

static const double GREEDY_SECONDS = 40e-9, MOVE_SECONDS = 300e-9, VISIT_SECONDS = 1.5e-9;
static const double GREEDY_SHARE = 0.3; /* of a round */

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
        if (bis_order_greedily(trial, i % 2 == 0, random, context)) {
            bis_order_measure(trial);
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
            bis_order_measure(&trial);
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
    bis_order trial;
    bis_order start;
    bis_order_init(&trial, graph, &pool);
    bis_order_init(&start, graph, &pool);
    for (; !bis_stopped(context); order->rounds++) {
        const uint64_t starts = UINT64_C(2) << order->rounds;
        bis_random random = bis_random_stream(0, 1 + order->rounds);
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
        bis_order_measure(&start);
        keep_better(order, &start);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
