/* Chooses a variant and says what its counts cover.
 *
 * Whatever is incompatible with a polymer is incompatible with one of its vertices, so a polymer's
 * KP ratio is at most the largest among its vertices. If those are all polymers, the largest ratio
 * of a single vertex is therefore the ratio of the model. */
#include "kernels/kp/variants.h"
#include "kernels/polymers/walk.h"

static void reset(void *job) {
    bis_kp_counts_clear(((bis_kp_job *)job)->counts);
}

static const bis_kp_variant *const VARIANTS[] = {BIS_KP_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "kp", VARIANTS, reset);

const char *bis_kp_variant_name(size_t index) {
    return bis_registry_name(&REGISTRY, index);
}

static bool is_whole_model(const bis_kp_counts *counts, const bis_model *model) {
    if (model->max_size >= model->rule->max_closure[model->graph->n]) {
        return true;
    }
    /* Under the other rules every polymer grows from a smaller one. */
    const uint32_t largest =
        counts->class_count == 0 ? 0 : counts->classes[counts->class_count - 1].size;
    return model->rule->kind != BIS_RULE_EXPANDING && largest < model->max_size;
}

bis_status bis_kp_counts_init(bis_kp_counts *counts, const bis_model *model, const char *variant,
                              bool accept_bound, bis_context *context) {
    *counts = (bis_kp_counts){0};
    bis_kp_job job = {*model, true, accept_bound, counts};
    if (model->max_size > 0 && bis_rule_keeps_all(&job.singles_kept, model, 1, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const uint32_t largest = model->rule->max_closure[model->graph->n];
    job.model.max_size = model->max_size < largest ? model->max_size : largest;
    if (bis_registry_run(&counts->variant, &REGISTRY, variant, &job, context) == BIS_OK) {
        counts->upper_bound = counts->members == NULL && !job.singles_kept;
        counts->whole_model = is_whole_model(counts, model);
    }
    return bis_status_of(context);
}

void bis_kp_counts_clear(bis_kp_counts *counts) {
    bis_free(counts->classes);
    bis_free(counts->incompatible.rows);
    bis_free(counts->covering.rows);
    bis_free(counts->members);
    *counts = (bis_kp_counts){0};
}
