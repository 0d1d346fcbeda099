#include "kernels/monotone/batches.h"

#include "kernels/core/parallel.h"

#include <string.h>

/* What is allocated for a worker once it has a batch to run. */
typedef struct {
    bis_chain_batch *batch;
    void *scratch;
} workspace;

typedef struct {
    const bis_chain_job *job;
    bis_batch_runner run;
    size_t bytes_per_place;
    workspace *spaces;
    bis_context *context;
} batch_loop;

static void run_batch(void *state, uint64_t index, uint32_t worker) {
    const batch_loop *loop = state;
    const bis_chain_job *job = loop->job;
    workspace *own = &loop->spaces[worker];
    if (own->batch == NULL) {
        own->batch = bis_alloc(loop->context, 1, sizeof *own->batch);
        own->scratch = bis_alloc(loop->context, job->layout->place_count, loop->bytes_per_place);
    }
    if (own->batch == NULL || own->scratch == NULL) {
        return;
    }
    memset(own->batch, 0, sizeof *own->batch);
    job->prepare(own->batch, job->state, index, worker);
    loop->run(own->batch, job->layout, own->scratch, loop->context);
    if (bis_status_of(loop->context) == BIS_OK) {
        const uint64_t sweeps = (uint64_t)own->batch->sweeps + own->batch->measured_sweeps;
        bis_add_work(loop->context, sweeps * BIS_BATCH_LANES * job->layout->vertex_count);
        job->finish(own->batch, job->state, index);
    }
}

bis_status bis_run_batches(const bis_chain_job *job, bis_batch_runner run, size_t bytes_per_place,
                           bis_context *context) {
    batch_loop loop = {job, run, bytes_per_place,
                       bis_alloc(context, context->threads, sizeof(workspace)), context};
    if (loop.spaces != NULL) {
        bis_parallel_for(job->batch_count, run_batch, &loop, context);
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            bis_free(loop.spaces[worker].scratch);
            bis_free(loop.spaces[worker].batch);
        }
    }
    bis_free(loop.spaces);
    return bis_status_of(context);
}
