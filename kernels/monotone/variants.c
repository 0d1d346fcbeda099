#include "kernels/monotone/variants.h"

#include "kernels/monotone/monotone.h"

static const bis_chain_variant *const VARIANTS[] = {BIS_CHAIN_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "monotone", VARIANTS, NULL);

const char *bis_monotone_variant_name(size_t index) {
    return bis_registry_name(&REGISTRY, index);
}

bis_status bis_chain_job_run(const char **used, bis_chain_job *job, const char *variant,
                             bis_context *context) {
    return bis_registry_run(used, &REGISTRY, variant, job, context);
}
