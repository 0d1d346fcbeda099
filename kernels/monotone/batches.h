/* The parallel loop over a job's batches, which the variants share. */
#ifndef BIS_MONOTONE_BATCHES_H
#define BIS_MONOTONE_BATCHES_H

#include "kernels/monotone/variants.h"

/* `scratch` is zero at first, and then as the worker's last batch left it. It may return early
 * once the context has stopped. */
typedef void (*bis_batch_runner)(bis_chain_batch *batch, const bis_sweep_layout *layout,
                                 void *scratch, bis_context *context);

bis_status bis_run_batches(const bis_chain_job *job, bis_batch_runner run, size_t bytes_per_place,
                           bis_context *context);

#endif
