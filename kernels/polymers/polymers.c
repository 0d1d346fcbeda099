#include "kernels/polymers/variants.h"

static void reset(void *job) {
    bis_table_clear(&((bis_polymers_job *)job)->counts);
}

static const bis_polymers_variant *const VARIANTS[] = {BIS_POLYMERS_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "polymers", VARIANTS, reset);

const char *bis_polymers_variant_name(size_t index) {
    return bis_registry_name(&REGISTRY, index);
}

bis_status bis_polymers_census(bis_census *census, const char **used, const bis_model *model,
                               const char *variant, bis_context *context) {
    bis_polymers_job job = {.model = *model};
    job.model.max_size = model->max_size < model->graph->n ? model->max_size : model->graph->n;
    if (bis_rule_plainly_keeps_all(&job.keeps_all, model, job.model.max_size, context) == BIS_OK) {
        bis_registry_run(used, &REGISTRY, variant, &job, context);
    }
    return bis_census_init(census, &job.counts, 1, 2, context);
}
