/* Heat-bath dynamics on the polymers' side, with the other side summed out.
 *
 * The state is a set A whose 2-linked components are polymers, with weight lambda^|A| q^|N(A)|. A
 * sweep draws each vertex afresh in turn, and refuses a change that breaks the rule, so the
 * polymer model's measure is stationary. */
#ifndef BIS_SAMPLE_METHODS_POLYMER_CHAIN_H
#define BIS_SAMPLE_METHODS_POLYMER_CHAIN_H

#include "kernels/closure/components.h"
#include "kernels/closure/tracker.h"
#include "kernels/core/random.h"
#include "kernels/polymers/rule.h"

/* One thread's chain. It serves either side in turn. */
typedef struct {
    const bis_model *model;
    bool singles_kept;     /* every single vertex is known to be a polymer */
    const double *chances; /* that x is occupied, by its neighbours outside N(A - x) */

    uint32_t size;
    uint64_t *occupied;
    uint32_t *cover, *touch; /* as in bis_tracker */
    uint32_t closure_size;
    uint64_t *near; /* holds A, and every vertex with two neighbours in N(A) */

    uint32_t *drained;

    /* Scratch for applying the rule. */
    bis_linked_search search;
    bis_tracker component;
    bool *examined; /* for each neighbour of the changed vertex */
} bis_chain;

/* Starts with A empty. Before a run, the caller sets the first two fields. */
void bis_chain_init(bis_chain *chain, const bis_bigraph *graph, const double *chances,
                    bis_pool *pool);

void bis_chain_run(bis_chain *chain, uint64_t sweeps, bis_random *random, bis_context *context);

/* Makes A empty again, and lists what it held in `drained`. Returns how many that was. */
uint32_t bis_chain_drain(bis_chain *chain);

/* Whether the components that meet N(N(x)) are polymers, just after x was put in or taken out. */
bool bis_chain_is_legal(bis_chain *chain, uint32_t x, bis_context *context);

#endif
