#include "kernels/monotone/bitsliced/bitsliced.h"

static bis_batch_runner runner_for(const bis_context *context) {
#ifdef __x86_64__
    if (context->vector_level != BIS_VECTOR_PORTABLE) {
        return context->vector_level == BIS_VECTOR_AVX512 ? bis_sliced_batch_avx512
                                                          : bis_sliced_batch_avx2;
    }
#endif
    (void)context;
    return bis_sliced_batch_portable;
}

static bis_status run(bis_chain_job *job, bis_context *context) {
    return bis_run_batches(job, runner_for(context), 2 * BIS_BATCH_LANES / 8, context);
}

static double forecast(bis_chain_job *job, double to_beat, bis_context *context) {
    enum { USUAL_SWEEPS = 32 };
    (void)to_beat, (void)context;
    return (double)job->batch_count * USUAL_SWEEPS * bis_chain_sweep_seconds(job->layout);
}

const bis_chain_variant bis_chain_bitsliced = {
    .name = "bitsliced", .forecast = forecast, .run = run};
