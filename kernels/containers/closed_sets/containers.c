#include "kernels/containers/closed_sets/variants.h"

static void reset(void *job) {
    bis_containers_clear(((bis_containers_job *)job)->found);
}

static const bis_containers_variant *const VARIANTS[] = {BIS_CONTAINERS_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "containers", VARIANTS, reset);

const char *bis_containers_variant_name(size_t index) {
    return bis_registry_name(&REGISTRY, index);
}

bis_containers_request bis_containers_defaults(const bis_bigraph *graph, const bis_rule *rule) {
    return (bis_containers_request){.graph = graph, .rule = rule};
}

bis_status bis_containers_init(bis_containers *found, const bis_containers_request *request,
                               bis_context *context) {
    *found = (bis_containers){0};
    bis_containers_job job = {*request, found};
    return bis_registry_run(&found->variant, &REGISTRY, request->variant, &job, context);
}

void bis_containers_clear(bis_containers *found) {
    bis_census_clear(&found->census);
    bis_set_list_clear(&found->list);
}
