/* Checks a request, and hands it to the registry as a job. */
#include "kernels/formulas/algebra.h"
#include "kernels/formulas/variants.h"

static const bis_formulas_variant *const VARIANTS[] = {BIS_FORMULAS_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(registry, "formulas", VARIANTS, NULL);

const char *bis_formulas_variant_name(size_t index) {
    return bis_registry_name(&registry, index);
}

bis_status bis_hypercube_formulas(bis_formula *formulas, const char **used, uint32_t order,
                                  const char *variant, bis_context *context) {
    if (order == 0) {
        return bis_fail(context, BIS_INVALID, "formulas need an order of at least 1");
    }
    if (order > BIS_FORMULA_MAX_ORDER) {
        return bis_fail(context, BIS_UNSUPPORTED, "formulas go up to order %d",
                        BIS_FORMULA_MAX_ORDER);
    }
    for (uint32_t i = 0; i < order; i++) {
        bis_formula_zero(&formulas[i]);
    }
    bis_formulas_job job = {order, formulas};
    return bis_registry_run(used, &registry, variant, &job, context);
}
