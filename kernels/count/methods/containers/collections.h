/* The compatible collections of containers, grouped by the part of Y that they cover.
 *
 * Collections that cover the same vertices leave the same remainder, and Xi of a remainder is the
 * product over its 2-linked components. A ring of blocks has exponentially many
 * collections, fewer remainders, and only quadratically many components. */
#ifndef BIS_COUNT_METHODS_CONTAINERS_COLLECTIONS_H
#define BIS_COUNT_METHODS_CONTAINERS_COLLECTIONS_H

#include "kernels/containers/closed_sets/containers.h"

/* A zeroed one may be cleared. */
typedef struct {
    const bis_bigraph *graph;
    bis_rule rule;
    bis_containers found;
    uint32_t *neighborhood_sizes; /* of each container */
    uint32_t remainder_count;
    bis_table components; /* its keys are their vertices, in no sorted order */

    struct bis_extension *extensions;
    struct bis_membership *memberships; /* which components each remainder has */
    size_t extension_count, extension_capacity, membership_count, membership_capacity;
} bis_collections;

/* BIS_UNSUPPORTED above `most` containers, or if the remainders are too many. */
bis_status bis_collections_init(bis_collections *all, const bis_bigraph *graph, const fmpq *alpha,
                                uint64_t most, bis_context *context);

/* The same at an alpha of its choice, which it stores. */
bis_status bis_collections_init_few(bis_collections *all, fmpq *alpha, const bis_bigraph *graph,
                                    bis_context *context);
void bis_collections_clear(bis_collections *all);

/* The sum over the collections of the product of their containers' and their components' values.
 * NULL stands for values that are all 1. */
void bis_collections_sum(arb_t sum, const bis_collections *all, arb_srcptr container_values,
                         arb_srcptr component_values, slong precision);

#endif
