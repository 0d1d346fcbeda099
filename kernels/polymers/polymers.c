#include "kernels/polymers/variants.h"

#include <math.h>
#include <string.h>

#define ROW(function, name) {name, function},
static const struct {
    const char *name;
    bis_polymers_variant *count;
} VARIANTS[] = {BIS_POLYMERS_VARIANTS(ROW)};

enum { VARIANT_COUNT = sizeof VARIANTS / sizeof *VARIANTS };

const char *bis_polymers_variant_name(size_t index) {
    return index < VARIANT_COUNT ? VARIANTS[index].name : NULL;
}

bis_status bis_polymers_census(bis_census *census, const char **used, const bis_model *model,
                               const char *variant, bis_context *context) {
    *census = (bis_census){0};
    for (size_t i = VARIANT_COUNT; i-- > 0;) {
        if (variant != NULL && strcmp(variant, VARIANTS[i].name) != 0) {
            continue;
        }
        bis_context attempt;
        bis_context_init_child(&attempt, context, INFINITY);
        bis_table counts = {0};
        VARIANTS[i].count(&counts, model, &attempt);
        const bool settled =
            bis_census_init(census, &counts, 1, 2, &attempt) != BIS_UNSUPPORTED || variant != NULL;
        if (settled) {
            bis_adopt_failure(context, &attempt);
        }
        bis_context_clear(&attempt);
        if (used != NULL) {
            *used = VARIANTS[i].name;
        }
        if (settled) {
            return bis_status_of(context);
        }
    }
    return bis_fail(context, BIS_INVALID, "polymers has no variant '%.60s'",
                    variant != NULL ? variant : "that applies");
}
