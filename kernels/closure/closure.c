#include "kernels/closure/variants.h"

#include <string.h>

#define ROW(function, name) {name, function},
static const struct {
    const char *name;
    bis_closure_variant *run;
} VARIANTS[] = {BIS_CLOSURE_VARIANTS(ROW)};

enum { VARIANT_COUNT = sizeof VARIANTS / sizeof *VARIANTS };

const char *bis_closure_variant_name(size_t index) {
    return index < VARIANT_COUNT ? VARIANTS[index].name : NULL;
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
    enum { FEWEST_SETS_TO_SLICE = 8 };
    if (variant == NULL) {
        variant = job->sets.count < FEWEST_SETS_TO_SLICE ? "lists" : "bitsliced";
    }
    for (size_t i = 0; i < VARIANT_COUNT; i++) {
        if (strcmp(variant, VARIANTS[i].name) == 0) {
            if (used != NULL) {
                *used = VARIANTS[i].name;
            }
            bis_add_work(context, job->sets.count);
            return VARIANTS[i].run(job, context);
        }
    }
    return bis_fail(context, BIS_INVALID, "closure has no variant '%.60s'", variant);
}
