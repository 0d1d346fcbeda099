/* Cuts the graph at its bottlenecks, and gives each piece between them to the fastest of the other
 * variants (plan.h). The driver branches on the separators and caches the pieces, so dense blocks
 * joined by a few edges cost little more than the blocks alone. */
#include "kernels/count/exact/plan.h"
#include "kernels/count/exact/sweep.h"

#include <string.h>

static bool weigh_piece(fmpz_t weight, bis_exact_advice *advice, const bis_graph *piece,
                        const bis_weights *weights, bis_context *context) {
    bis_exact_plan plan;
    bool weighed = false;
    if (bis_exact_plan_init(&plan, piece, weights, BIS_LONGEST_SEARCH, context) == BIS_OK) {
        advice->heir = plan.variant;
        if (plan.variant == &bis_exact_separators) {
            memcpy(advice->separator, plan.separator, piece->vertex_count);
        } else if (plan.variant == &bis_exact_frontier) {
            weighed = bis_frontier_weigh(weight, &advice->pivot, &plan.order, weights, context);
            advice->heir = weighed ? plan.variant : NULL; /* smaller pieces may suit another */
        } else if (piece->vertex_count <= plan.variant->most_vertices) {
            weighed = plan.variant->weigh(weight, advice, piece, weights, context);
        }
    }
    bis_exact_plan_clear(&plan);
    return weighed;
}

const bis_exact_variant bis_exact_separators = {"separators", false, UINT32_MAX, weigh_piece};
