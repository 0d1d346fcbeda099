#include "kernels/exact/tensors/search.h"

#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/exact/order/order.h"
#include "kernels/exact/tensors/anneal.h"
#include "kernels/exact/tensors/weigh.h"

static const double MOVE_SECONDS = 16e-9, WORD_SECONDS = 2e-9, PRODUCT_SECONDS = 1e-6;
static const double ROOT_SHARE = 0.03, HALF_SHARE = 0.015; /* of the forecast time */
static const double ROOT_HEAT = 0.6, HALF_HEAT = 0.3;
static const double FIRST_SWEEPS = 64, MOST_SWEEPS = 16384;
/* A slice is left whole if its passes take less than this, or if its halves cost this much more. */
static const double WORTH_HALVING = 0.007, MOST_GROWTH = 1.1;
static const double SLICED_PEAK = 0x1p14, LEAST_GAIN = 0.1;
enum { STARTS = 2 }; /* in a round */

static double passes_of(const bis_slice *slice, const bis_weights *weights) {
    const uint32_t size = slice->network->graph->vertex_count;
    return bis_slice_passes(weights, size - slice->taken - slice->refused);
}

/* Of one pass, without further slicing. */
static double pass_seconds(const bis_slice *slice) {
    return BIS_COST_SECONDS * slice->cost + PRODUCT_SECONDS * slice->product_count;
}

/* Slicing divides the time by a power of the factor by which the slices shrink. The power grows
 * with the degree, since a vertex in the set takes its neighbours away. */
double bis_slice_seconds(const bis_slice *slice, const bis_weights *weights) {
    const bis_graph *graph = slice->network->graph;
    const double degree = 2 * (double)graph->edge_count / graph->vertex_count;
    const double seconds = passes_of(slice, weights) * pass_seconds(slice);
    const double shrinking = fmin(seconds / WORTH_HALVING, slice->peak / SLICED_PEAK);
    return seconds / pow(fmax(shrinking, 1), fmax(1 - 3 / degree, LEAST_GAIN));
}

static double move_seconds(const bis_network *network) {
    return MOVE_SECONDS + WORD_SECONDS * (double)network->words;
}

typedef struct {
    const bis_network *network;
    uint64_t number;
    double moves;
    bis_slice *found[STARTS];
    bis_context *context;
} search_round;

/* A start follows a greedy order of the vertices, or their numbers if no narrow one is found. */
static void run_start(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    search_round *round = state;
    bis_context *context = round->context;
    const bis_graph *graph = round->network->graph;
    bis_random random = bis_random_stream(round->number, task);
    bis_pool pool = bis_pool_of(context);
    bis_order order;
    if (bis_order_init(&order, graph, &pool)) {
        const bool ordered =
            round->number == 0 && task == 0
                ? bis_order_start(&order, context) == BIS_OK && order.widest != UINT32_MAX
                : bis_order_greedily(&order, task == 1, &random, context);
        for (uint32_t step = 0; step < graph->vertex_count; step++) {
            order.step[ordered ? order.vertex[step] : step] = step;
        }
        round->found[task] = bis_slice_along(round->network, order.step, context);
    }
    bis_pool_clear(&pool);
    if (round->found[task] != NULL) {
        bis_slice_anneal(round->found[task], round->moves, ROOT_HEAT, &random, context);
    }
}

/* Rounds double in length at first. Beyond that, many starts do better than a few long ones. */
bis_slice *bis_search_tree(const bis_network *network, const bis_weights *weights,
                           double rival_seconds, double most_seconds, bis_context *context) {
    bis_slice *best = NULL;
    double sweeps = FIRST_SWEEPS;
    double spent = 0;
    for (uint64_t number = 0;; number++) {
        search_round round = {network, number, sweeps * network->leaf_count, .context = context};
        spent += STARTS * round.moves * move_seconds(network);
        if (best != NULL &&
            (spent > most_seconds ||
             spent > ROOT_SHARE * fmin(bis_slice_seconds(best, weights), rival_seconds))) {
            return best;
        }
        bis_parallel_for(STARTS, run_start, &round, context);
        for (size_t i = 0; i < STARTS; i++) {
            bis_slice *found = round.found[i];
            const bool better = found != NULL && (best == NULL || found->cost < best->cost);
            bis_free(better ? best : found);
            best = better ? found : best;
        }
        if (bis_status_of(context) != BIS_OK) {
            bis_free(best);
            return NULL;
        }
        sweeps = fmin(2 * sweeps, MOST_SWEEPS);
    }
}

/* The product that costs the most, or that has the most entries. */
static const bis_tensor_node *worst_product(const bis_slice *slice, bool by_entries) {
    const bis_tensor_node *worst = slice->nodes + slice->root;
    for (uint32_t i = 0; i < slice->product_count; i++) {
        const bis_tensor_node *node = slice->nodes + slice->products[i];
        const bool ties = !by_entries || node->rank == worst->rank;
        if (ties ? node->cost > worst->cost : node->rank > worst->rank) {
            worst = node;
        }
    }
    return worst;
}

/* Gives 2 votes to each index of the product, and 1 to each of its neighbours. */
static void vote(uint32_t *votes, const bis_slice *slice, const bis_tensor_node *product) {
    const bis_network *network = slice->network;
    for (uint32_t index = 0; index < network->index_count; index++) {
        if (bis_bit_test(bis_slice_open(slice, product->child[0]), index) ||
            bis_bit_test(bis_slice_open(slice, product->child[1]), index)) {
            const uint32_t v = network->vertex_of[index];
            votes[v] += 2;
            for (uint32_t i = 0; i < bis_degree(network->graph, v); i++) {
                votes[bis_neighbors(network->graph, v)[i]]++;
            }
        }
    }
}

static double halve_at(bis_slice *halves[2], const bis_slice *slice, uint32_t vertex) {
    for (int i = 0; i < 2; i++) {
        bis_slice_copy(halves[i], slice);
        bis_slice_decide(halves[i], vertex, i == 1);
    }
    return halves[0]->cost + halves[1]->cost;
}

/* Tries each vertex that has 2 votes, with the tree as it is. False if there is none. */
static bool halve_best(bis_slice *halves[2], const bis_slice *slice, bool too_large,
                       bis_context *context) {
    const uint32_t size = slice->network->graph->vertex_count;
    uint32_t *votes = bis_alloc(context, size, sizeof *votes);
    if (votes == NULL) {
        return false;
    }
    vote(votes, slice, worst_product(slice, too_large));
    uint32_t best = BIS_NO_VERTEX;
    double least = INFINITY;
    for (uint32_t v = 0; v < size; v++) {
        if (votes[v] >= 2 && slice->undecided[v] && !bis_stopped(context)) {
            const double cost = halve_at(halves, slice, v);
            best = cost < least ? v : best;
            least = fmin(cost, least);
        }
    }
    bis_free(votes);
    return best != BIS_NO_VERTEX && halve_at(halves, slice, best) < INFINITY;
}

bool bis_search_halves(bis_slice *halves[2], const bis_slice *slice, const bis_weights *weights,
                       double largest_peak, bis_context *context) {
    const bool too_large = slice->peak > largest_peak;
    const double seconds = BIS_COST_SECONDS * slice->cost * passes_of(slice, weights);
    const bool mostly_overhead =
        BIS_COST_SECONDS * slice->cost < PRODUCT_SECONDS * slice->product_count;
    halves[0] = halves[1] = NULL;
    if (slice->product_count == 0 || (!too_large && (seconds < WORTH_HALVING || mostly_overhead))) {
        return false;
    }
    halves[0] = bis_slice_clone(slice, context);
    halves[1] = bis_slice_clone(slice, context);
    if (bis_status_of(context) == BIS_OK && halve_best(halves, slice, too_large, context)) {
        for (int i = 0; i < 2; i++) {
            bis_random random = bis_random_stream(halves[i]->taken, halves[i]->refused);
            const double moves = fmin(HALF_SHARE * bis_slice_seconds(halves[i], weights) /
                                          move_seconds(slice->network),
                                      MOST_SWEEPS * halves[i]->product_count);
            bis_slice_anneal(halves[i], moves, HALF_HEAT, &random, context);
        }
        if (too_large ||
            pass_seconds(halves[0]) + pass_seconds(halves[1]) < MOST_GROWTH * pass_seconds(slice)) {
            return true;
        }
    }
    bis_free(halves[0]);
    bis_free(halves[1]);
    halves[0] = halves[1] = NULL;
    return false;
}
