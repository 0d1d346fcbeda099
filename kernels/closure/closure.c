#include "kernels/closure/variants.h"

static const bis_closure_variant *const VARIANTS[] = {BIS_CLOSURE_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "closure", VARIANTS, NULL);

const char *bis_closure_variant_name(size_t index) {
    return bis_registry_name(&REGISTRY, index);
}

bis_set_batch bis_set_batch_of(uint64_t count, uint32_t n, bis_pool *pool) {
    const size_t stride = ((size_t)n + 511) / 512 * 8;
    return (bis_set_batch){count, stride, bis_pool_alloc(pool, count, stride * sizeof(uint64_t))};
}

bis_closure_job bis_closure_defaults(const bis_bigraph *graph, uint64_t count, bis_pool *pool) {
    bis_closure_job job = {.graph = graph};
    job.sets = bis_set_batch_of(count, graph->n, pool);
    job.neighborhoods = bis_set_batch_of(count, graph->n, pool);
    job.closures = bis_set_batch_of(count, graph->n, pool);
    return job;
}

bis_status bis_closure(const bis_closure_job *job, const char **used, const char *variant,
                       bis_context *context) {
    bis_closure_job own = *job;
    bis_add_work(context, job->sets.count);
    return bis_registry_run(used, &REGISTRY, variant, &own, context);
}
