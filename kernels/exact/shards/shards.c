/* A shard of a count: its subproblems of the component with the most edges, times the whole of the
 * other components, which every shard counts for itself. */
#include "kernels/core/bitset.h"
#include "kernels/exact/planner.h"
#include "kernels/exact/shards/cut.h"

#include <string.h>

/* Clear both graphs even if this fails. */
static bis_status set_largest_apart(bis_graph *largest, bis_graph *others, const bis_graph *graph,
                                    bis_context *context) {
    const uint32_t size = graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    bis_row row;
    if (bis_row_init(&row, graph, &pool)) {
        bis_component best = {0};
        for (bis_range rest = {0, size}; bis_range_size(rest) > 0;) {
            const bis_component next = bis_row_take_component(&row, &rest);
            best = next.edges > best.edges ? next : best;
        }
        const uint32_t count = bis_range_size(best.range);
        bis_graph_init_induced(largest, graph, bis_row_sorted(&row, best.range), count, context);
        bis_row_gather(&row, row.sorted, count);
        bis_graph_init_induced(others, graph, bis_row_sorted(&row, (bis_range){count, size}),
                               size - count, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status check_request(const bis_exact_shard *shard, const bis_graph *graph,
                                const char *variant, bis_context *context) {
    if (shard->index >= shard->count) {
        return bis_fail(context, BIS_INVALID, "there is no shard %u of %u: they count from 0",
                        shard->index, shard->count);
    }
    size_t row = 0;
    if (variant != NULL &&
        bis_registry_find(&row, bis_exact_registry, variant, context) == BIS_OK) {
        bis_exact_registry->applies(row, &(bis_exact_job){.graph = graph}, context);
    }
    return bis_status_of(context);
}

static bis_status weigh_shard(fmpz_t weight, bis_exact_shard *shard, const bis_graph *graph,
                              const bis_weights *weights, const char *variant,
                              bis_context *context) {
    /* No component is larger than this, so nothing is recorded, and threads may share it. */
    bis_exact_planner planner = {.registry = bis_exact_registry, .largest_size = UINT32_MAX};
    if (variant != NULL && strcmp(variant, bis_exact_symmetry.name) != 0) {
        planner.variant = variant;
    }
    const bis_exact_weigher weigher = bis_exact_planner_weigher(&planner);
    bis_pool pool = bis_pool_of(context);
    bis_subproblems subproblems;
    if (bis_cut_shard(&subproblems, shard, graph, weights, variant, &pool) == BIS_OK) {
        bis_subproblems_weigh(weight, &subproblems, &weigher, context);
    }
    bis_subproblems_clear(&subproblems);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bis_status bis_exact_count_shard(fmpq_t share, bis_exact_shard *shard, const bis_graph *graph,
                                 const fmpq_t lambda, const char *variant, bis_context *context) {
    static const bis_graph EMPTY = {0}; /* at lambda = 0 only the empty set counts */
    bis_graph largest = {0};
    bis_graph others = {0};
    bis_weights weights;
    bis_weights_init(&weights, lambda);
    fmpz_t weight;
    fmpq_t factor;
    fmpz_init(weight);
    fmpq_init(factor);
    if (check_request(shard, graph, variant, context) == BIS_OK &&
        bis_check_lambda(lambda, graph->vertex_count, context) == BIS_OK &&
        set_largest_apart(&largest, &others, fmpq_is_zero(lambda) ? &EMPTY : graph, context) ==
            BIS_OK &&
        weigh_shard(weight, shard, &largest, &weights, variant, context) == BIS_OK &&
        bis_exact_count(factor, NULL, &others, lambda, variant, context) == BIS_OK) {
        bis_weight_to_rational(share, weight, &weights, largest.vertex_count);
        fmpq_mul(share, share, factor);
    }
    fmpq_clear(factor);
    fmpz_clear(weight);
    bis_weights_clear(&weights);
    bis_graph_clear(&others);
    bis_graph_clear(&largest);
    return bis_status_of(context);
}

bis_status bis_exact_polynomial_shard(fmpz_poly_t share, bis_exact_shard *shard,
                                      const bis_graph *graph, const char *variant,
                                      bis_context *context) {
    const double size = graph->vertex_count;
    bis_graph largest = {0};
    bis_graph others = {0};
    fmpz_t weight;
    fmpz_poly_t factor;
    fmpz_init(weight);
    fmpz_poly_init(factor);
    if (check_request(shard, graph, variant, context) == BIS_OK &&
        bis_check_result_bits(size * size, context) == BIS_OK &&
        set_largest_apart(&largest, &others, graph, context) == BIS_OK) {
        const uint64_t bits = 64 * FLINT_MAX(bis_words_for(largest.vertex_count), 1);
        bis_weights digits;
        bis_weights_init_digits(&digits, bits);
        if (weigh_shard(weight, shard, &largest, &digits, variant, context) == BIS_OK &&
            bis_exact_polynomial(factor, NULL, &others, variant, context) == BIS_OK) {
            fmpz_poly_bit_unpack_unsigned(share, weight, bits);
            fmpz_poly_mul(share, share, factor);
        }
        bis_weights_clear(&digits);
    }
    fmpz_poly_clear(factor);
    fmpz_clear(weight);
    bis_graph_clear(&others);
    bis_graph_clear(&largest);
    return bis_status_of(context);
}
