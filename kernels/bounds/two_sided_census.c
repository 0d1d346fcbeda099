#include "kernels/bounds/two_sided_census.h"

#include "kernels/polymers/polymers.h"

static void keep_larger_counts(bis_table *larger, const bis_census *census, bis_context *context) {
    for (size_t i = 0; i < census->length; i++) {
        const uint32_t entry = bis_table_insert(larger, census->rows[i].key, 2, context);
        if (bis_status_of(context) == BIS_OK &&
            larger->entries[entry].count < census->rows[i].count) {
            larger->entries[entry].count = census->rows[i].count;
        }
    }
}

bis_status bis_two_sided_census(bis_census *census, const bis_bigraph *graph, uint32_t size,
                                bis_context *context) {
    const bis_bigraph sides[] = {*graph, bis_bigraph_flipped(graph)};
    bis_table larger = {0};
    bis_rule rule = {0};
    bis_rule_init(&rule, BIS_RULE_ALL, NULL, graph->n, context);
    for (int side = 0; side < 2 && !bis_stopped(context); side++) {
        bis_model model = bis_model_defaults(&sides[side], &rule);
        model.max_size = size;
        bis_polymers_census(census, NULL, &model, NULL, context);
        keep_larger_counts(&larger, census, context);
        bis_census_clear(census);
    }
    bis_rule_clear(&rule);
    return bis_census_init(census, &larger, 1, 2, context);
}
