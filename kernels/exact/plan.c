#include "kernels/exact/plan.h"

#include "kernels/core/structure.h"
#include "kernels/exact/cost.h"
#include "kernels/exact/sweep.h"

#include <math.h>

enum {
    SMALL_PIECE = 24,    /* is weighed faster than planned */
    LARGEST_TREE = 4096, /* vertices; a larger matrix is too slow to sample */
    LARGEST_SEPARATOR = 24,
    NECK_DEPTH = 8 /* a separator is this much narrower than the frontiers on both sides */
};
static const double SMALL_SECONDS = 20e-6, WORTH_AN_ORDER = 500e-6, WORTH_A_CUT = 3e-3;
static const double DRIVER_SECONDS_PER_EDGE = 20e-9;

static void consider(bis_exact_plan *plan, const bis_exact_variant *variant, double seconds) {
    if (seconds < plan->seconds) {
        plan->variant = variant;
        plan->seconds = seconds;
    }
}

static void consider_branching(bis_exact_plan *plan, const bis_graph *piece,
                               const bis_weights *weights, bis_context *context) {
    uint8_t *sides = bis_pool_alloc(&plan->pool, piece->vertex_count, sizeof *sides);
    bis_tree tree = {0};
    if (sides != NULL && bis_tree_init(&tree, piece, context) == BIS_OK) {
        if (bis_graph_is_bipartite(sides, piece, context)) {
            consider(plan, &bis_exact_sides, bis_sides_seconds(&tree, sides, weights, context));
        } else {
            consider(plan, &bis_exact_branching, bis_branching_seconds(&tree, context));
        }
    }
    bis_tree_clear(&tree);
}

/* True if the plan becomes a separator of so many vertices, whose ranks the caller then sets. */
static bool consider_cut(bis_exact_plan *plan, const bis_graph *piece, uint32_t size) {
    plan->cut_seconds = DRIVER_SECONDS_PER_EDGE * (double)piece->edge_count * exp2(size + 1);
    if (plan->seconds < fmax(WORTH_A_CUT, 4 * plan->cut_seconds) || size > LARGEST_SEPARATOR) {
        return false;
    }
    plan->separator = bis_pool_alloc(&plan->pool, piece->vertex_count, sizeof *plan->separator);
    plan->variant = plan->separator != NULL ? &bis_exact_separators : plan->variant;
    return plan->separator != NULL;
}

/* In a large sparse graph, a vertex joined to much of it is better branched on than carried. */
static bool consider_hub(bis_exact_plan *plan, const bis_graph *piece) {
    const uint32_t size = piece->vertex_count;
    for (uint32_t v = 0; v < size; v++) {
        const uint64_t degree = bis_degree(piece, v);
        if (degree > LARGEST_TREE && degree > piece->edge_count / 16 &&
            consider_cut(plan, piece, 1)) {
            plan->separator[v] = BIS_RANK_SEPARATOR;
            return true;
        }
    }
    return false;
}

/* The narrowest neck of the order, and of those the nearest to the middle; 0 if there is none. */
static uint32_t find_neck(const bis_order *order, bis_pool *pool) {
    const uint32_t size = order->graph->vertex_count;
    uint32_t *widest_after = bis_pool_alloc(pool, (size_t)size + 1, sizeof *widest_after);
    if (widest_after == NULL) {
        return 0;
    }
    for (uint32_t step = size; step-- > 0;) {
        widest_after[step] = FLINT_MAX(widest_after[step + 1], order->width[step]);
    }
    uint32_t neck = 0;
    uint32_t widest_before = 0;
    for (uint32_t step = 1; step < size; step++) {
        const uint32_t width = order->width[step];
        widest_before = FLINT_MAX(widest_before, width);
        if (width + NECK_DEPTH <= FLINT_MIN(widest_before, widest_after[step]) &&
            (neck == 0 || width < order->width[neck] ||
             (width == order->width[neck] && step + neck < size))) {
            neck = step;
        }
    }
    return neck;
}

/* The separator is the frontier after `cut` steps. */
static void rank_frontier(uint8_t *ranks, const bis_order *order, uint32_t cut) {
    const bis_graph *piece = order->graph;
    for (uint32_t step = cut; step < piece->vertex_count; step++) {
        const uint32_t v = order->vertex[step];
        uint32_t counts[2] = {0}; /* of its neighbours ahead of the cut, and behind it */
        uint32_t examples[2] = {0};
        for (uint64_t i = piece->offsets[v]; i < piece->offsets[v + 1]; i++) {
            const bool behind = order->step[piece->neighbors[i]] < cut;
            counts[behind]++;
            examples[behind] = piece->neighbors[i];
        }
        for (int behind = 0; behind < 2 && counts[true] > 0; behind++) {
            ranks[v] = BIS_RANK_SEPARATOR;
            if (counts[behind] == 1 && ranks[examples[behind]] == BIS_RANK_NONE) {
                ranks[examples[behind]] = BIS_RANK_PARTNER;
            }
        }
    }
}

static void consider_order(bis_exact_plan *plan, double state_seconds) {
    const bis_order *order = &plan->order;
    if (order->widest <= BIS_WIDEST_SWEEP) {
        consider(plan, &bis_exact_frontier, state_seconds * order->states);
    }
    const uint32_t neck = find_neck(order, &plan->pool);
    if (neck != 0 && consider_cut(plan, order->graph, order->width[neck])) {
        rank_frontier(plan->separator, order, neck);
    }
}

bis_status bis_exact_plan_init(bis_exact_plan *plan, const bis_graph *piece,
                               const bis_weights *weights, double search_seconds,
                               bis_context *context) {
    *plan = (bis_exact_plan){
        .variant = &bis_exact_branching, .seconds = INFINITY, .pool = bis_pool_of(context)};
    if (piece->vertex_count <= SMALL_PIECE) {
        plan->seconds = SMALL_SECONDS;
    } else if (piece->vertex_count <= LARGEST_TREE) {
        consider_branching(plan, piece, weights, context);
    }
    if (plan->seconds < WORTH_AN_ORDER || consider_hub(plan, piece) ||
        !bis_order_init(&plan->order, piece, &plan->pool) ||
        bis_order_start(&plan->order, context) != BIS_OK || plan->order.widest == UINT32_MAX) {
        return bis_status_of(context);
    }
    const double branching_seconds = plan->seconds;
    const double state_seconds = bis_frontier_state_seconds(piece, weights);
    consider_order(plan, state_seconds);
    if (plan->variant != &bis_exact_separators &&
        bis_order_improve(&plan->order, state_seconds, branching_seconds, search_seconds,
                          context) == BIS_OK) {
        consider_order(plan, state_seconds);
    }
    return bis_status_of(context);
}

void bis_exact_plan_clear(bis_exact_plan *plan) {
    bis_pool_clear(&plan->pool);
}
