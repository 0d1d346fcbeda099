/* The sampler of one subgraph, a union of components that one method serves. A sample of the whole
 * graph joins a sample of each. */
#ifndef BIS_SAMPLE_SUBGRAPH_H
#define BIS_SAMPLE_SUBGRAPH_H

#include "kernels/core/memory.h"
#include "kernels/sample/sample.h"

/* Which sample to draw, and where. */
typedef struct {
    uint64_t seed, index;
    uint32_t worker;
    bis_context *context;
} bis_draw;

typedef struct bis_subgraph_sampler {
    const bis_graph *graph;
    uint32_t *vertices; /* their numbers in the whole graph; NULL if this is the whole graph */
    bis_graph induced;
    bis_pool pool;
    struct bis_subgraph_sampler *next;

    /* The rest is the method's to set. */
    bis_sample_claim claim;
    bool one_chain; /* each sample continues from the last, so they are drawn in turn */
    void *state;
    /* Sets the bits of one sample in an empty set. */
    void (*draw)(uint64_t *set, void *state, const bis_draw *draw);
    void (*release)(void *state); /* frees what is not in the pool; may be NULL */
} bis_subgraph_sampler;

/* Puts one without a method at the head of the list: for the subgraph on `vertices`, which must
 * increase, or the whole graph if that is NULL. Returns NULL after a failure. */
bis_subgraph_sampler *bis_subgraph_push(bis_subgraph_sampler **list, const bis_graph *graph,
                                        const uint32_t *vertices, uint32_t count,
                                        bis_context *context);

/* Takes the head off the list and frees it. */
void bis_subgraph_pop(bis_subgraph_sampler **list);

#endif
