/* The reference: a code of its own for every w. */
#include "kernels/containers/bound/variants.h"
#include "kernels/core/parallel.h"

typedef struct {
    const bis_container_bound_job *job;
    bis_bound_block *blocks;
} width_loop;

static void bound_width(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const width_loop *loop = state;
    const uint32_t w = loop->job->first + (uint32_t)task;
    const bis_fitted_code fitted = bis_code_fit(&loop->job->problem, w, w);
    loop->blocks[task] = bis_code_prove(&loop->job->problem, &fitted.code, w, w);
}

static bis_status run(bis_container_bound_job *job, bis_context *context) {
    const size_t count = (size_t)job->last - job->first + 1;
    width_loop loop = {job, bis_container_bound_extend(job, count, context)};
    return loop.blocks != NULL ? bis_parallel_for(count, bound_width, &loop, context)
                               : bis_status_of(context);
}

const bis_container_bound_variant bis_container_bound_by_widths = {.name = "widths", .run = run};
