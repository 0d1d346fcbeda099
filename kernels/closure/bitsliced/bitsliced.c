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

static sliced_run start_run(const bis_closure_job *job, uint32_t threads, bis_context *context) {
    const bis_slicer *slicer = slicer_for(context);
    const size_t bytes = (128 * job->sets.stride + 24 * slicer->bytes) * slicer->bytes;
    return (sliced_run){job, slicer, bytes, bis_alloc_unset(context, threads, bytes)};
}

static bis_status close_all(bis_closure_job *job, bis_context *context) {
    sliced_run run = start_run(job, context->threads, context);
    if (run.scratch != NULL) {
        bis_parallel_for(batch_count(job, run.slicer), close_batch, &run, context);
    }
    bis_free(run.scratch);
    return bis_status_of(context);
}

static double kernel_rate(sliced_run *run) {
    const uint64_t batches = batch_count(run->job, run->slicer);
    const double start = bis_clock();
    for (uint64_t batch = 0; batch < batches; batch++) {
        close_batch(run, batch, 0);
    }
    const double seconds = bis_clock() - start;
    const double n = run->job->graph->n;
    const double indices = 2 * n * run->job->graph->d;
    /* Besides the gathers: a set read, two results written, and two tables written. */
    const double vectors = indices + 5 * n;
    return (double)batches * (vectors * (double)run->slicer->bytes + indices * sizeof(uint32_t)) /
           seconds;
}

static double cache_rate(const sliced_run *run) {
    enum { LEAST_BYTES = 1 << 24 };
    const size_t count = ((size_t)2 * run->job->graph->n + 7) / 8 * 8;
    const size_t bytes = count * run->slicer->bytes;
    const size_t passes = LEAST_BYTES / bytes + 1;
    const double start = bis_clock();
    for (size_t pass = 0; pass < passes; pass++) {
        run->slicer->read_through(run->scratch, count);
    }
    return (double)(passes * bytes) / (bis_clock() - start);
}

bis_status bis_closure_bandwidth(bis_bandwidth *rates, const bis_closure_job *job,
                                 bis_context *context) {
    enum { TRIALS = 20 };
    sliced_run run = start_run(job, 1, context);
    *rates = (bis_bandwidth){0, 0};
    if (run.scratch == NULL) {
        return BIS_NO_MEMORY;
    }
    memset(run.scratch, 0, run.scratch_bytes);
    for (uint32_t trial = 0; trial < TRIALS && !bis_stopped(context); trial++) {
        rates->kernel = fmax(rates->kernel, kernel_rate(&run));
    }
    for (uint32_t trial = 0; trial < TRIALS && !bis_stopped(context); trial++) {
        rates->cache = fmax(rates->cache, cache_rate(&run));
    }
    bis_free(run.scratch);
    return bis_status_of(context);
}

/* A batch costs the same however few sets it holds. */
static double forecast(bis_closure_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    const bis_slicer *slicer = slicer_for(context);
    const double vectors = (double)batch_count(job, slicer) * job->graph->n;
    return vectors * (15e-9 + 3e-9 * job->graph->d);
}

const bis_closure_variant bis_closure_bitsliced = {
    .name = "bitsliced",
    .forecast = forecast,
    .run = close_all,
};
