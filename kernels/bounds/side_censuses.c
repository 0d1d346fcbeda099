#include "kernels/bounds/side_censuses.h"

#include "kernels/polymers/polymers.h"

bis_status bis_side_censuses_init(bis_side_censuses *censuses, const bis_bigraph *graph,
                                  uint32_t size, bis_context *context) {
    *censuses = (bis_side_censuses){.count = size == 1 ? 1 : 2};
    const bis_bigraph sides[] = {*graph, bis_bigraph_flipped(graph)};
    bis_rule rule = {0};
    bis_rule_init(&rule, BIS_RULE_ALL, NULL, graph->n, context);
    for (uint32_t side = 0; side < censuses->count && !bis_stopped(context); side++) {
        bis_model model = bis_model_defaults(&sides[side], &rule);
        model.max_size = size;
        bis_polymers_census(&censuses->sides[side], NULL, &model, NULL, context);
    }
    bis_rule_clear(&rule);
    return bis_status_of(context);
}

void bis_side_censuses_clear(bis_side_censuses *censuses) {
    bis_census_clear(&censuses->sides[0]);
    bis_census_clear(&censuses->sides[1]);
}
