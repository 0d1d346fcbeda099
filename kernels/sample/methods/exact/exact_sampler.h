/* Independent sets of any simple graph, drawn exactly from the hard-core measure: a set comes up
 * with chance lambda^size / Z(lambda), given uniform random words. No floating point is involved.
 *
 * A first sample costs a few exact counts of the graph. Counts are remembered, so on a small graph
 * later samples take microseconds. */
#ifndef BIS_SAMPLE_METHODS_EXACT_EXACT_SAMPLER_H
#define BIS_SAMPLE_METHODS_EXACT_EXACT_SAMPLER_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

typedef struct bis_exact_sampler bis_exact_sampler;

/* Counts the graph, which must outlive the sampler, and makes room for context->threads workers.
 * NULL after a failure. */
bis_exact_sampler *bis_exact_sampler_new(const bis_graph *graph, const fmpq_t lambda,
                                         bis_context *context);
void bis_exact_sampler_free(bis_exact_sampler *sampler);

/* Writes sample number `index`, which depends only on that and the seed, as a bitset of the
 * graph's vertices. Calls with different `worker` numbers may run at once, as tasks of
 * bis_parallel_for(); each runs on one thread. */
bis_status bis_exact_sampler_draw(uint64_t *set, bis_exact_sampler *sampler, uint64_t seed,
                                  uint64_t index, uint32_t worker, bis_context *context);

#endif
