/* Cuts the graph at its bottlenecks, and gives each piece between them to the fastest of the other
 * variants (plan.h). The driver branches on the separators and caches the pieces, so dense blocks
 * joined by a few edges cost little more than the blocks alone. */
#include "kernels/exact/plan.h"
#include "kernels/exact/sweep.h"

#include <string.h>

static const double HOURS = 1e4; /* in seconds */

/* A sparse piece that looks hopeless may owe that to a small dense core. The driver then branches
 * once, and the parts get plans of their own. */
static bool should_plan_again(const bis_exact_plan *plan, const bis_graph *piece) {
    const uint64_t size = piece->vertex_count;
    return plan->seconds > HOURS && size > bis_exact_branching.most_vertices &&
           piece->edge_count < size * size / 16;
}

static bool weigh_piece(fmpz_t weight, bis_exact_advice *advice, const bis_graph *piece,
                        const bis_weights *weights, bis_context *context) {
    bis_exact_plan plan;
    bool weighed = false;
    if (bis_exact_plan_init(&plan, piece, weights, BIS_LONGEST_SEARCH, context) == BIS_OK) {
        if (plan.variant == &bis_exact_separators) {
            memcpy(advice->separator, plan.separator, piece->vertex_count);
        } else if (plan.variant == &bis_exact_frontier) {
            weighed = bis_frontier_weigh(weight, &advice->pivot, &plan.order, weights, context);
            advice->heir = weighed ? plan.variant : NULL; /* smaller pieces may suit another */
        } else if (!should_plan_again(&plan, piece)) {
            advice->heir = plan.variant;
            weighed = piece->vertex_count <= plan.variant->most_vertices &&
                      plan.variant->weigh(weight, advice, piece, weights, context);
        }
    }
    bis_exact_plan_clear(&plan);
    return weighed;
}

const bis_exact_variant bis_exact_separators = {"separators", false, UINT32_MAX, weigh_piece};
