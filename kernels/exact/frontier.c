/* Dynamic programming along an order of the vertices, for any graph.
 *
 * All that the decided vertices mean to the others is which of them they block, so independent sets
 * that block the same ones share one state. The time grows with the width of the order (order.h)
 * and not with the size of the graph, and only states that occur are stored. Where they would not
 * fit in memory, the driver branches on a vertex of the widest frontier and tries again. */
#include "kernels/exact/cost.h"
#include "kernels/exact/sweep.h"
#include "kernels/exact/variants.h"

#include <math.h>

static const double STATE_SECONDS = 10e-9, LIMB_SECONDS = 2e-9;
static const double LAYERS = 2; /* held at once */

/* Halfway through the order. */
static double typical_limbs(const bis_graph *piece, const bis_weights *weights) {
    return 1 + (double)bis_weights_vertex_bits(weights) * piece->vertex_count / 128;
}

double bis_frontier_state_seconds(const bis_graph *piece, const bis_weights *weights) {
    return STATE_SECONDS + LIMB_SECONDS * typical_limbs(piece, weights);
}

/* The vertex that is on the frontier for the most states. */
static uint32_t busiest_vertex(const bis_order *order, bis_context *context) {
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
    if (order->widest > BIS_WIDEST_SWEEP) {
        return false;
    }
    const double bytes = LAYERS * bis_frontier_states(order, order->widest) * sizeof(mp_limb_t) *
                         (1 + typical_limbs(order->graph, weights));
    bis_status status = BIS_NO_MEMORY;
    if (bytes < (double)bis_memory_left(context)) {
        bis_context trial;
        bis_context_init_child(&trial, context, INFINITY);
        /* The allocator holds on to more than is in use, and the program needs some too. */
        trial.memory_limit -= bis_memory_left(context) / 3;
        status = bis_frontier_sweep(weight, order, weights, &trial);
        if (status != BIS_NO_MEMORY) {
            bis_adopt_failure(context, &trial);
        }
        bis_context_clear(&trial);
    }
    if (status == BIS_NO_MEMORY) {
        *pivot = busiest_vertex(order, context);
    }
    return status == BIS_OK;
}

static bool weigh_piece(fmpz_t weight, bis_exact_advice *advice, const bis_graph *piece,
                        const bis_weights *weights, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    bis_order order;
    const bool weighed = bis_order_init(&order, piece, &pool) &&
                         bis_order_start(&order, context) == BIS_OK &&
                         bis_order_improve(&order, bis_frontier_state_seconds(piece, weights),
                                           INFINITY, BIS_LONGEST_SEARCH, context) == BIS_OK &&
                         bis_frontier_weigh(weight, &advice->pivot, &order, weights, context);
    bis_pool_clear(&pool);
    return weighed;
}

const bis_exact_variant bis_exact_frontier = {"frontier", false, UINT32_MAX, weigh_piece};
