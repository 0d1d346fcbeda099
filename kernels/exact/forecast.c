/* The default's time, from the forecasts for the components that it would meet. */
#include "kernels/exact/exact.h"
#include "kernels/exact/planner.h"
#include "kernels/exact/subgraphs.h"

#include <math.h>

static const double SEARCH_SECONDS = 0.05, HOPELESS_SECONDS = 1e9;
static const double SECONDS_PER_VERTEX = 100e-9;
static const double VERSIONS = 3; /* of a component between separators, in units of the whole one */

static bis_range remove_separator(bis_row *row, bis_range range, const uint32_t *vertices,
                                  const uint8_t *ranks) {
    const uint32_t size = bis_range_size(range);
    for (uint32_t v = 0; v < size; v++) {
        if (ranks[v] == BIS_RANK_SEPARATOR) {
            range = bis_row_branch(row, range, vertices[v], false);
        }
    }
    return range;
}

/* Leaves in `range` what is still to be forecast: nothing, unless the component is to be cut. */
static double component_seconds(bis_row *row, bis_range *range, const bis_weights *weights,
                                double search_seconds, bis_context *context) {
    const uint32_t size = bis_range_size(*range);
    const uint32_t *vertices = bis_row_sorted(row, *range);
    bis_graph storage = {0};
    const bis_graph *component = bis_row_subgraph(&storage, row, size, context);
    if (component == NULL) {
        return INFINITY;
    }
    bis_exact_job job = {.graph = component,
                         .weights = weights,
                         .search_seconds = search_seconds,
                         .pool = bis_pool_of(context)};
    bis_ranking ranking;
    double seconds = INFINITY;
    uint8_t *ranks = bis_pool_alloc(&job.pool, size, sizeof *ranks);
    const bis_range whole = *range;
    range->end = range->begin;
    if (bis_registry_rank(&ranking, bis_exact_registry, &job, context) == BIS_OK) {
        const bool cuts =
            bis_exact_variant_name(ranking.entries[0].row) == bis_exact_separators.name;
        const bool knows_where = job.bottleneck.kind != BIS_UNKNOWN_CORE;
        seconds = ranking.entries[cuts && !knows_where ? 1 : 0].seconds;
        if (cuts && knows_where) {
            seconds = job.bottleneck.branching_seconds;
            bis_bottleneck_rank(ranks, job.bottleneck, &job.order);
            *range = remove_separator(row, whole, vertices, ranks);
        }
    }
    bis_pool_clear(&job.pool);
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
        const bis_component component = bis_row_take_component(&row, stack + depth - 1);
        if (component.largest_degree > 2) {
            const double share = (double)bis_range_size(component.range) / graph->vertex_count;
            stack[depth] = component.range;
            *seconds +=
                (depth > 1 ? VERSIONS : 1) *
                component_seconds(&row, stack + depth, &weights, share * SEARCH_SECONDS, context);
            depth++;
        }
    }
    *seconds = *seconds < HOPELESS_SECONDS ? *seconds : INFINITY;
    bis_pool_clear(&pool);
    bis_weights_clear(&weights);
    return bis_status_of(context);
}
