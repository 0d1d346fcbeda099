/* The product over the graph's components. */
#include "kernels/exact/exact.h"

#include "kernels/core/bitset.h"
#include "kernels/exact/planner.h"

const char *bis_exact_variant_name(size_t index) {
    return bis_registry_name(bis_exact_registry, index);
}

/* A variant that is named must apply to the whole graph, even where formulas would do the work. */
static bis_status start_planner(bis_exact_planner *planner, const char *name,
                                const bis_graph *graph, bis_context *context) {
    const bis_registry *registry = bis_exact_registry;
    *planner = (bis_exact_planner){
        .registry = registry, .variant = name, .used = bis_exact_separators.name};
    size_t row = 0;
    if (name != NULL && bis_registry_find(&row, registry, name, context) == BIS_OK) {
        planner->used = bis_registry_name(registry, row);
        registry->applies(row, &(bis_exact_job){.graph = graph}, context);
    }
    return bis_status_of(context);
}

/* The component's weight as a constant; or, without weights, its independence polynomial. */
static void find_factor(fmpz_poly_t factor, bis_exact_driver *driver, bis_component component,
                        const bis_exact_weigher *weigher, const bis_weights *weights,
                        bis_context *context) {
    fmpz_t weight;
    fmpz_init(weight);
    if (weights != NULL) {
        bis_exact_driver_weigh(weight, driver, component, weigher, weights, context);
        fmpz_poly_set_fmpz(factor, weight);
    } else {
        const uint64_t bits = 64 * bis_words_for(bis_range_size(component.range));
        bis_weights digits;
        bis_weights_init_digits(&digits, bits);
        bis_exact_driver_weigh(weight, driver, component, weigher, &digits, context);
        fmpz_poly_bit_unpack_unsigned(factor, weight, bits);
        bis_weights_clear(&digits);
    }
    fmpz_clear(weight);
}

/* Factors merge as the bits of a counter carry, so that millions of them take near-linear time. */
static bis_status multiply_components(fmpz_poly_t product, const char **used,
                                      const bis_graph *graph, const char *name,
                                      const bis_weights *weights, bis_context *context) {
    bis_exact_planner planner;
    if (start_planner(&planner, name, graph, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const bis_exact_weigher weigher = bis_exact_planner_weigher(&planner);
    fmpz_poly_struct partial[32];
    uint32_t depth = 0;
    bis_exact_driver driver;
    if (bis_exact_driver_init(&driver, graph, context) == BIS_OK) {
        bis_range rest = {0, graph->vertex_count};
        for (uint32_t count = 1; bis_range_size(rest) > 0 && !bis_stopped(context); count++) {
            const bis_component component = bis_row_take_component(&driver.row, &rest);
            fmpz_poly_init(partial + depth);
            find_factor(partial + depth++, &driver, component, &weigher, weights, context);
            for (; depth > bis_popcount(count); fmpz_poly_clear(partial + --depth)) {
                fmpz_poly_mul(partial + depth - 2, partial + depth - 2, partial + depth - 1);
            }
        }
    }
    for (fmpz_poly_one(product); depth > 0; fmpz_poly_clear(partial + --depth)) {
        if (bis_status_of(context) == BIS_OK) {
            fmpz_poly_mul(product, product, partial + depth - 1);
        }
    }
    if (used != NULL) {
        *used = planner.used;
    }
    bis_exact_driver_clear(&driver);
    return bis_status_of(context);
}

bis_status bis_exact_count(fmpq_t z, const char **used, const bis_graph *graph, const fmpq_t lambda,
                           const char *variant, bis_context *context) {
    if (bis_check_lambda(lambda, graph->vertex_count, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (fmpq_is_zero(lambda)) { /* only the empty set counts, as in the empty graph */
        static const bis_graph EMPTY = {0};
        graph = &EMPTY;
    }
    bis_weights weights;
    bis_weights_init(&weights, lambda);
    fmpz_poly_t weight;
    fmpz_poly_init(weight);
    if (multiply_components(weight, used, graph, variant, &weights, context) == BIS_OK) {
        bis_weight_to_rational(z, weight->coeffs, &weights, graph->vertex_count);
    }
    fmpz_poly_clear(weight);
    bis_weights_clear(&weights);
    return bis_status_of(context);
}

bis_status bis_exact_polynomial(fmpz_poly_t polynomial, const char **used, const bis_graph *graph,
                                const char *variant, bis_context *context) {
    const double size = graph->vertex_count;
    if (bis_check_result_bits(size * size, context) != BIS_OK) {
        return bis_status_of(context);
    }
    return multiply_components(polynomial, used, graph, variant, NULL, context);
}
