/* Neighbourhoods N(A), closures [A] and 2-linked components of subsets of X.
 *
 * [A] is the set of vertices of X whose neighbours all lie in N(A). Work is counted in sets. */
#ifndef BIS_CLOSURE_CLOSURE_H
#define BIS_CLOSURE_CLOSURE_H

#include "kernels/core/bigraph.h"
#include "kernels/core/memory.h"

BIS_BEGIN_DECLS

/* `count` bitsets of `stride` words each, end to end. Bits from n on are zero. */
typedef struct {
    uint64_t count;
    size_t stride; /* whole cache lines */
    uint64_t *words;
} bis_set_batch;

/* Empty sets, in the pool's memory. */
bis_set_batch bis_set_batch_of(uint64_t count, uint32_t n, bis_pool *pool);

static inline uint64_t *bis_set_at(const bis_set_batch *batch, uint64_t index) {
    return batch->words + index * batch->stride;
}

typedef struct {
    const bis_bigraph *graph;
    bis_set_batch sets;
    bis_set_batch neighborhoods, closures; /* overwritten */
} bis_closure_job;

/* A job of `count` empty sets with room for their results, in the pool's memory. */
bis_closure_job bis_closure_defaults(const bis_bigraph *graph, uint64_t count, bis_pool *pool);

/* A NULL variant is the fastest for that many sets; `used`, unless NULL, receives the name. */
bis_status bis_closure(const bis_closure_job *job, const char **used, const char *variant,
                       bis_context *context);

/* The reference comes first; NULL past the end. */
const char *bis_closure_variant_name(size_t index);

/* Lists the set's members component by component, in order of their least vertices. Component i is
 * members[starts[i]] to members[starts[i + 1] - 1]. Each array needs room for |A| + 1. */
bis_status bis_linked_components(uint32_t *members, uint32_t *starts, uint32_t *count,
                                 const bis_bigraph *graph, const uint64_t *set,
                                 bis_context *context);

/* In bytes a second on one thread, each the best of several trials with a warm cache. */
typedef struct {
    /* The bit-sliced variant on a job, over the bytes that it must move: the slices it gathers, the
     * neighbour lists, and each set, result and slice once. Its scratch is not counted. */
    double kernel;
    /* Reading a buffer as large as its two tables from end to end, with the same vectors. */
    double cache;
} bis_bandwidth;

bis_status bis_closure_bandwidth(bis_bandwidth *rates, const bis_closure_job *job,
                                 bis_context *context);

BIS_END_DECLS

#endif
