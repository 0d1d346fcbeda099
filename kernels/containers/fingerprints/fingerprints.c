#include "kernels/containers/fingerprints/variants.h"

static void reset(void *job) {
    bis_fingerprints *found = ((bis_fingerprints_job *)job)->found;
    bis_fingerprints_clear(found);
    found->visited = 0;
}

static const bis_fingerprints_variant *const VARIANTS[] = {
    BIS_FINGERPRINTS_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "fingerprints", VARIANTS, reset);

const char *bis_fingerprints_variant_name(size_t index) {
    return bis_registry_name(&REGISTRY, index);
}

bis_fingerprints_request bis_fingerprints_defaults(const bis_bigraph *graph) {
    return (bis_fingerprints_request){.graph = graph, .size = 3};
}

bis_status bis_fingerprints_init(bis_fingerprints *family, const bis_fingerprints_request *request,
                                 bis_context *context) {
    *family = (bis_fingerprints){0};
    bis_fingerprints_job job = {*request, family};
    job.request.size = request->size < request->graph->n ? request->size : request->graph->n;
    return bis_registry_run(&family->variant, &REGISTRY, request->variant, &job, context);
}

void bis_fingerprints_clear(bis_fingerprints *family) {
    bis_census_clear(&family->census);
    bis_set_list_clear(&family->list);
}
