/* Chooses a variant and says what its counts cover.
 *
 * Whatever is incompatible with a polymer is incompatible with one of its vertices, so a polymer's
 * KP ratio is at most the largest among its vertices. If those are all polymers, the largest ratio
 * of a single vertex is therefore the ratio of the model. */
#include "kernels/kp/variants.h"
#include "kernels/polymers/walk.h"

#include <string.h>

#define ROW(function, name, by_vertex) {name, function, by_vertex},
static const struct {
    const char *name;
    bis_kp_variant *count;
    bool by_vertex;
} VARIANTS[] = {BIS_KP_VARIANTS(ROW)};

enum { VARIANT_COUNT = sizeof VARIANTS / sizeof *VARIANTS };

const char *bis_kp_variant_name(size_t index) {
    return index < VARIANT_COUNT ? VARIANTS[index].name : NULL;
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
    bool singles_kept = true;
    if (model->max_size > 0 && bis_rule_keeps_all(&singles_kept, model, 1, context) != BIS_OK) {
        return bis_status_of(context);
    }
    bis_model capped = *model;
    const uint32_t largest = model->rule->max_closure[model->graph->n];
    capped.max_size = model->max_size < largest ? model->max_size : largest;
    for (size_t i = VARIANT_COUNT; i-- > 0;) {
        const bool bounds = VARIANTS[i].by_vertex && !singles_kept;
        if (variant == NULL ? bounds && !accept_bound : strcmp(variant, VARIANTS[i].name) != 0) {
            continue;
        }
        if (bounds && !accept_bound) {
            return bis_fail(context, BIS_UNSUPPORTED,
                            "some single vertex is not a polymer, so sums by vertex only bound the "
                            "ratio; use the pairwise variant, or --upper-bound");
        }
        counts->variant = VARIANTS[i].name;
        counts->upper_bound = bounds;
        if (VARIANTS[i].count(counts, &capped, context) == BIS_OK) {
            counts->whole_model = is_whole_model(counts, model);
        }
        return bis_status_of(context);
    }
    return bis_fail(context, BIS_INVALID, "kp has no variant '%.60s'", variant);
}

void bis_kp_counts_clear(bis_kp_counts *counts) {
    bis_free(counts->classes);
    bis_free(counts->incompatible.rows);
    bis_free(counts->covering.rows);
    bis_free(counts->members);
    *counts = (bis_kp_counts){0};
}
