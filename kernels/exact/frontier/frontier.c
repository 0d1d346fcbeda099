/* Dynamic programming along an order of the vertices, for any graph.
 *
 * All that the decided vertices mean to the others is which of them they block, so independent sets
 * that block the same ones share one state. The time grows with the width of the order (order.h)
 * and not with the size of the graph, and only states that occur are stored. Where they would not
 * fit in memory, the driver branches on a vertex of the widest frontier and tries again. */
#include "kernels/exact/frontier/frontier.h"

#include "kernels/exact/frontier/layers.h"
#include "kernels/exact/frontier/state_count.h"
#include "kernels/exact/variants.h"

#include <math.h>

static const double STATE_SECONDS = 13e-9, LIMB_SECONDS = 3e-9;
static const double WORTH_AN_ORDER = 500e-6, WORTH_A_SAMPLE = 15e-3; /* seconds */
static const double FORECAST_SEARCH = 30e-3; /* seconds; the run goes on with the search */
/* States that outgrow the caches cost this much more for each doubling. */
static const double CACHE_BYTES = 32e6, SLOWDOWN_PER_DOUBLING = 0.1;
static const double LAYERS = 2; /* held at once */

/* Halfway through the order. */
static double typical_limbs(const bis_graph *graph, const bis_weights *weights) {
    return 1 + (double)bis_weights_vertex_bits(weights) * graph->vertex_count / 128;
}

double bis_frontier_state_seconds(const bis_graph *graph, const bis_weights *weights) {
    return STATE_SECONDS + LIMB_SECONDS * typical_limbs(graph, weights);
}

/* At the widest frontier, by the order's own guess. */
static double peak_bytes(const bis_order *order, const bis_weights *weights) {
    return LAYERS * bis_frontier_states(order, order->widest) * sizeof(mp_limb_t) *
           (1 + typical_limbs(order->graph, weights));
}

double bis_frontier_seconds(const bis_order *order, double states, const bis_weights *weights) {
    const double bytes = peak_bytes(order, weights) * states / order->states;
    return bis_frontier_state_seconds(order->graph, weights) * states *
           (1 + SLOWDOWN_PER_DOUBLING * fmax(log2(bytes / CACHE_BYTES), 0));
}

uint32_t bis_frontier_busiest_vertex(const bis_order *order, bis_context *context) {
    const uint32_t size = order->graph->vertex_count;
    double *states_so_far = bis_alloc(context, (size_t)size + 1, sizeof *states_so_far);
    uint32_t busiest = BIS_NO_VERTEX;
    double most = 0;
    for (uint32_t step = 1; states_so_far != NULL && step < size; step++) {
        states_so_far[step] =
            states_so_far[step - 1] + bis_frontier_states(order, order->width[step]);
        const uint32_t v = order->vertex[step];
        const double states = states_so_far[step] - states_so_far[bis_order_arrival(order, v) - 1];
        busiest = states > most ? v : busiest;
        most = fmax(states, most);
    }
    bis_free(states_so_far);
    return busiest;
}

bool bis_frontier_weigh(fmpz_t weight, uint32_t *pivot, const bis_order *order,
                        const bis_weights *weights, bis_context *context) {
    if (order->widest > BIS_WIDEST_FRONTIER) {
        return false;
    }
    bis_status status = BIS_NO_MEMORY;
    if (peak_bytes(order, weights) < (double)bis_memory_left(context)) {
        bis_context trial;
        bis_context_init_child(&trial, context, INFINITY);
        /* The allocator holds on to more than is in use, and the program needs some too. */
        trial.memory_limit -= bis_memory_left(context) / 3;
        status = bis_frontier_carry(weight, order, weights, &trial);
        if (status != BIS_NO_MEMORY) {
            bis_adopt_failure(context, &trial);
        }
        bis_context_clear(&trial);
    }
    if (status == BIS_NO_MEMORY) {
        *pivot = bis_frontier_busiest_vertex(order, context);
    }
    return status == BIS_OK;
}

/* An order that is not zeroed has been started already. */
static bool start_order(bis_order *order, const bis_graph *graph, bis_pool *pool,
                        bis_context *context) {
    return order->graph != NULL
               ? !pool->failed
               : bis_order_init(order, graph, pool) && bis_order_start(order, context) == BIS_OK;
}

/* `state` is the job, whose own graph may have an order already. */
static bool weigh_component(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                            const bis_weights *weights, void *state, bis_context *context) {
    bis_exact_job *job = state;
    bis_pool pool = bis_pool_of(context);
    bis_order fresh = {0};
    bis_order *order = graph == job->order.graph ? &job->order : &fresh;
    const bool weighed = start_order(order, graph, &pool, context) &&
                         bis_order_improve(order, bis_frontier_state_seconds(graph, weights),
                                           INFINITY, BIS_LONGEST_SEARCH, context) == BIS_OK &&
                         bis_frontier_weigh(weight, &advice->pivot, order, weights, context);
    bis_pool_clear(&pool);
    return weighed;
}

/* The search for an order is kept short if another variant is fast, or a cut will be. */
static double forecast(bis_exact_job *job, double to_beat, bis_context *context) {
    bis_order *order = &job->order;
    if (to_beat < WORTH_AN_ORDER || bis_find_hub(job->graph).kind == BIS_HUB ||
        !start_order(order, job->graph, &job->pool, context) || order->widest == UINT32_MAX) {
        return INFINITY;
    }
    const double per_state = bis_frontier_state_seconds(job->graph, job->weights);
    const double cut_seconds = bis_bottleneck_seconds(bis_find_neck(order, context));
    if (cut_seconds >= fmin(to_beat, per_state * order->states)) {
        bis_order_improve(order, per_state, to_beat, fmin(job->search_seconds / 3, FORECAST_SEARCH),
                          context);
    }
    if (order->widest > BIS_WIDEST_FRONTIER) {
        return INFINITY;
    }
    const bool worth_a_sample =
        fmin(per_state * order->states, fmin(to_beat, cut_seconds)) > WORTH_A_SAMPLE;
    const double states = worth_a_sample ? bis_frontier_count_states(order) : order->states;
    return bis_frontier_seconds(order, states, job->weights);
}

static bis_status run(bis_exact_job *job, bis_context *context) {
    const bis_exact_weigher weigher = {UINT32_MAX, weigh_component, job};
    return bis_exact_drive(job->weight, job->graph, &weigher, job->weights, context);
}

const bis_exact_variant bis_exact_frontier = {.name = "frontier", .forecast = forecast, .run = run};
