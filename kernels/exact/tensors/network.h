/* A graph as a tensor network, whose contraction is the graph's weight.
 *
 * Some vertices of low degree, no two of them adjacent, are summed out at once: each is the centre
 * of a star, a small tensor over its neighbours. Every other vertex is an index, which is 1 if the
 * vertex is in the set and may be shared by any number of tensors. An edge between two indices is
 * a tensor too. */
#ifndef BIS_EXACT_TENSORS_NETWORK_H
#define BIS_EXACT_TENSORS_NETWORK_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"

enum { BIS_LEAF_RANK = 3 };

typedef struct {
    uint32_t centre; /* BIS_NO_VERTEX for an edge */
    uint32_t rank;
    uint32_t index[BIS_LEAF_RANK];
} bis_tensor_leaf;

typedef struct {
    const bis_graph *graph;
    uint32_t index_count, leaf_count;
    size_t words;        /* of a set of indices */
    uint32_t *vertex_of; /* by index */
    bis_tensor_leaf *leaves;
} bis_network;

/* For a connected graph with an edge. False if the pool ran out. */
bool bis_network_init(bis_network *network, const bis_graph *graph, bis_pool *pool);

#endif
