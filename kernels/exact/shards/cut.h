/* Cuts a graph into subproblems, and deals them to shards so that their forecast times are even. */
#ifndef BIS_EXACT_SHARDS_CUT_H
#define BIS_EXACT_SHARDS_CUT_H

#include "kernels/exact/exact.h"
#include "kernels/exact/subproblems/subproblems.h"

/* Makes the sorted subproblems of one shard of a connected graph, and fills in the shard's outputs.
 * `variant` is a name from the table or NULL. The pool holds the route's order. Clear the
 * subproblems even if this fails. */
bis_status bis_cut_shard(bis_subproblems *subproblems, bis_exact_shard *shard,
                         const bis_graph *graph, const bis_weights *weights, const char *variant,
                         bis_pool *pool);

#endif
