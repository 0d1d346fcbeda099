/* The containers: the closed, 2-linked, non-expanding subsets of X, which make up the G'(v, a).
 * Unless they are listed, memory does not grow with their number. */
#ifndef BIS_CONTAINERS_CLOSED_SETS_CONTAINERS_H
#define BIS_CONTAINERS_CLOSED_SETS_CONTAINERS_H

#include "kernels/containers/set_list.h"
#include "kernels/polymers/census.h"
#include "kernels/polymers/rule.h"

BIS_BEGIN_DECLS

typedef struct {
    const bis_bigraph *graph;
    /* The rule `expanding`, which containers break. NULL asks for every closed set instead, linked
     * or not, from the empty one to X: one for each maximal independent set. */
    const bis_rule *rule;
    const char *variant; /* NULL for the fastest that applies */
    bool list;
    uint64_t most; /* if not 0, finding more containers than this is BIS_UNSUPPORTED */
} bis_containers_request;

/* Counts them all, without a list, by the fastest variant. */
bis_containers_request bis_containers_defaults(const bis_bigraph *graph, const bis_rule *rule);

typedef struct {
    const char *variant;
    bis_census census; /* by size and neighbourhood size */
    bis_set_list list; /* empty unless asked for */
} bis_containers;

/* The caller clears `found`, after a failure too. */
bis_status bis_containers_init(bis_containers *found, const bis_containers_request *request,
                               bis_context *context);
void bis_containers_clear(bis_containers *found);

/* The reference comes first; NULL past the end. */
const char *bis_containers_variant_name(size_t index);

BIS_END_DECLS

#endif
