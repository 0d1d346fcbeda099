/* The default's time, from the plans of the pieces that it would meet. */
#include "kernels/exact/exact.h"
#include "kernels/exact/plan.h"
#include "kernels/exact/subgraphs.h"

#include <math.h>

static const double SEARCH_SECONDS = 0.05, HOPELESS_SECONDS = 1e9;
static const double SECONDS_PER_VERTEX = 100e-9;
static const double VERSIONS = 3; /* of a piece between separators, in units of the whole one */

/* Leaves in `range` what is still to be forecast: nothing, unless the piece is to be cut. */
static double piece_seconds(bis_row *row, bis_range *range, const bis_weights *weights,
                            double search_seconds, bis_context *context) {
    const uint32_t size = bis_range_size(*range);
    const uint32_t *vertices = bis_row_sorted(row, *range);
    bis_graph storage = {0};
    const bis_graph *piece = bis_row_subgraph(&storage, row, size, context);
    if (piece == NULL) {
        return INFINITY;
    }
    bis_exact_plan plan;
    bis_exact_plan_init(&plan, piece, weights, search_seconds, context);
    double seconds = plan.seconds;
    if (plan.variant == &bis_exact_separators) {
        seconds = plan.cut_seconds;
        for (uint32_t v = 0; v < size; v++) {
            if (plan.separator[v] == BIS_RANK_SEPARATOR) {
                *range = bis_row_branch(row, *range, vertices[v], false);
            }
        }
    } else {
        range->end = range->begin;
    }
    bis_exact_plan_clear(&plan);
    bis_graph_clear(&storage);
    return seconds;
}

bis_status bis_exact_seconds(double *seconds, const bis_graph *graph, const fmpq_t lambda,
                             bis_context *context) {
    *seconds = SECONDS_PER_VERTEX * graph->vertex_count * (double)fmpq_height_bits(lambda);
    bis_weights weights;
    bis_weights_init(&weights, lambda);
    bis_pool pool = bis_pool_of(context);
    bis_row row;
    bis_range *stack = bis_pool_alloc(&pool, (size_t)graph->vertex_count + 1, sizeof *stack);
    size_t depth = 0;
    if (bis_row_init(&row, graph, &pool) && !fmpq_is_zero(lambda)) {
        stack[depth++] = (bis_range){0, graph->vertex_count};
    }
    while (depth > 0 && *seconds < HOPELESS_SECONDS && !bis_stopped(context)) {
        if (bis_range_size(stack[depth - 1]) == 0) {
            depth--;
            continue;
        }
        const bis_component piece = bis_row_take_component(&row, stack + depth - 1);
        if (piece.largest_degree > 2) {
            const double share = (double)bis_range_size(piece.range) / graph->vertex_count;
            stack[depth] = piece.range;
            *seconds += (depth > 1 ? VERSIONS : 1) * piece_seconds(&row, stack + depth, &weights,
                                                                   share * SEARCH_SECONDS, context);
            depth++;
        }
    }
    *seconds = *seconds < HOPELESS_SECONDS ? *seconds : INFINITY;
    bis_pool_clear(&pool);
    bis_weights_clear(&weights);
    return bis_status_of(context);
}
