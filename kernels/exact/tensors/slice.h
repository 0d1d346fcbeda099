/* A slice is what remains of a network once some vertices are decided, with the binary tree along
 * which it is to be contracted.
 *
 * A vertex that is put in the set takes its neighbours away with it. So the two halves of a slice
 * differ in size, and each has a tree of its own, which starts as the whole one's. */
#ifndef BIS_EXACT_TENSORS_SLICE_H
#define BIS_EXACT_TENSORS_SLICE_H

#include "kernels/exact/tensors/network.h"

#include <math.h>
#include <string.h>

#define BIS_NO_NODE UINT32_MAX

/* The nodes below the network's leaf_count are its leaves, and have no children. */
typedef struct {
    uint32_t child[2];
    uint32_t rank; /* the number of open indices: those that also occur outside the subtree */
    double cost;   /* of the product of the children */
} bis_tensor_node;

/* One block, to be freed by bis_free(). */
typedef struct {
    const bis_network *network;
    uint32_t taken, refused; /* how many vertices were put in the set, and kept out */
    uint32_t root;           /* BIS_NO_NODE if no leaf remains */
    uint32_t product_count;
    double cost;        /* of all products */
    double peak;        /* the most entries that a contraction holds at once */
    uint64_t *open;     /* a set of indices for each node */
    uint32_t *products; /* the inner nodes; after bis_slice_measure(), children come first */
    bool *undecided;    /* by vertex */
    bis_tensor_node nodes[];
} bis_slice;

/* The whole network, with a tree that takes in the leaves as the vertices' steps reach them. */
bis_slice *bis_slice_along(const bis_network *network, const uint32_t *step, bis_context *context);
bis_slice *bis_slice_clone(const bis_slice *slice, bis_context *context);
void bis_slice_copy(bis_slice *copy, const bis_slice *slice);
size_t bis_slice_bytes(const bis_network *network);

/* Drops the leaves that are gone, and fills in all that follows from the shape of the tree. The
 * first child of each node becomes the one to contract first. */
void bis_slice_measure(bis_slice *slice);

/* Decides an undecided vertex, and measures. */
void bis_slice_decide(bis_slice *slice, uint32_t vertex, bool in_the_set);

/* The leaf with its undecided indices only. False if nothing of it remains. */
bool bis_slice_leaf(bis_tensor_leaf *leaf, const bis_slice *slice, uint32_t node);

static inline uint64_t *bis_slice_open(const bis_slice *slice, uint32_t node) {
    return slice->open + node * slice->network->words;
}

/* 2^rank, but small enough for sums of them to stay finite. */
static inline double bis_entries_of(uint32_t rank) {
    const uint64_t bits = (uint64_t)(1023 + (rank < 900 ? rank : 900)) << 52;
    double entries;
    memcpy(&entries, &bits, sizeof entries);
    return entries;
}

/* The time of a product of tensors of these ranks, which have `all` indices between them. The unit
 * is one multiply-add of a large matrix product. Moving an entry costs many of those, and so does
 * each of the matrix products, one for each value of the indices that all three tensors share. */
static inline double bis_product_cost(uint32_t left, uint32_t right, uint32_t result,
                                      uint32_t all) {
    enum { MOVE = 20, CALL = 2048, PLAIN_LOOP = 16 };
    const double calls = CALL * bis_entries_of(left + right + result - 2 * all);
    const double loops = PLAIN_LOOP * bis_entries_of(all);
    return bis_entries_of(all) + (calls < loops ? calls : loops) +
           MOVE * (bis_entries_of(left) + bis_entries_of(right) + bis_entries_of(result));
}

#endif
