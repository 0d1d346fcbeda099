#include "kernels/closure/bitsliced/bitsliced.h"

#include "kernels/closure/variants.h"
#include "kernels/core/parallel.h"

#include <math.h>
#include <string.h>

static const bis_slicer *slicer_for(const bis_context *context) {
#ifdef __x86_64__
    if (context->vector_level != BIS_VECTOR_PORTABLE) {
        return context->vector_level == BIS_VECTOR_AVX512 ? &bis_slicer_avx512 : &bis_slicer_avx2;
    }
#endif
    (void)context;
    return &bis_slicer_portable;
}

static uint64_t batch_count(const bis_closure_job *job, const bis_slicer *slicer) {
    return (job->sets.count + 8 * slicer->bytes - 1) / (8 * slicer->bytes);
}

typedef struct {
    const bis_closure_job *job;
    const bis_slicer *slicer;
    size_t scratch_bytes;
    char *scratch;
} sliced_run;

static void close_batch(void *state, uint64_t task, uint32_t worker) {
    const sliced_run *run = state;
    run->slicer->close_batch(run->job, task * 8 * run->slicer->bytes,
                             run->scratch + run->scratch_bytes * worker);
}

bis_status bis_closure_bitsliced(const bis_closure_job *job, bis_context *context) {
    const bis_slicer *slicer = slicer_for(context);
    sliced_run run = {job, slicer, (128 * job->sets.stride + 16 * slicer->bytes) * slicer->bytes,
                      NULL};
    run.scratch = bis_alloc_unset(context, context->threads, run.scratch_bytes);
    if (run.scratch != NULL) {
        bis_parallel_for(batch_count(job, slicer), close_batch, &run, context);
    }
    bis_free(run.scratch);
    return bis_status_of(context);
}

double bis_bitsliced_traffic(const bis_closure_job *job, const bis_context *context) {
    const bis_slicer *slicer = slicer_for(context);
    const double n = job->graph->n;
    const double indices = 2 * n * job->graph->d;
    /* Besides the gathers: a set read, two results written, and two tables written. */
    const double vectors = indices + 5 * n;
    return (double)batch_count(job, slicer) *
           (vectors * (double)slicer->bytes + indices * sizeof(uint32_t));
}

bis_status bis_cache_bandwidth(double *rate, uint32_t n, bis_context *context) {
    enum { TRIALS = 5, BYTES_PER_TRIAL = 1 << 25 };
    const bis_slicer *slicer = slicer_for(context);
    const size_t count = ((size_t)2 * n + 7) / 8 * 8;
    const size_t bytes = count * slicer->bytes;
    void *buffer = bis_alloc(context, bytes, 1);
    if (buffer == NULL) {
        return BIS_NO_MEMORY;
    }
    memset(buffer, 1, bytes); /* untouched pages would all be one page */
    const size_t passes = BYTES_PER_TRIAL / bytes + 1;
    *rate = 0;
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
        const double start = bis_clock();
        for (size_t pass = 0; pass < passes; pass++) {
            slicer->read_through(buffer, count);
        }
        *rate = fmax(*rate, (double)(passes * bytes) / (bis_clock() - start));
    }
    bis_free(buffer);
    return BIS_OK;
}
