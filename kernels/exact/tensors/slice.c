#include "kernels/exact/tensors/slice.h"

#include "kernels/core/bitset.h"

size_t bis_slice_bytes(const bis_network *network) {
    const size_t node_bytes = sizeof(bis_tensor_node) + network->words * sizeof(uint64_t);
    return sizeof(bis_slice) + network->leaf_count * (2 * node_bytes + sizeof(uint32_t)) +
           network->graph->vertex_count * sizeof(bool);
}

static void place_arrays(bis_slice *slice) {
    const size_t leaves = slice->network->leaf_count;
    slice->open = (void *)(slice->nodes + 2 * leaves);
    slice->products = (void *)(slice->open + 2 * leaves * slice->network->words);
    slice->undecided = (void *)(slice->products + leaves);
}

void bis_slice_copy(bis_slice *copy, const bis_slice *slice) {
    memcpy(copy, slice, bis_slice_bytes(slice->network));
    place_arrays(copy);
}

bis_slice *bis_slice_clone(const bis_slice *slice, bis_context *context) {
    bis_slice *copy = bis_alloc_unset(context, 1, bis_slice_bytes(slice->network));
    if (copy != NULL) {
        bis_slice_copy(copy, slice);
    }
    return copy;
}

static uint32_t step_of_leaf(const bis_network *network, uint32_t node, const uint32_t *step) {
    const bis_tensor_leaf *leaf = network->leaves + node;
    if (leaf->centre != BIS_NO_VERTEX) {
        return step[leaf->centre];
    }
    const uint32_t first = step[network->vertex_of[leaf->index[0]]];
    const uint32_t second = step[network->vertex_of[leaf->index[1]]];
    return first < second ? first : second;
}

bis_slice *bis_slice_along(const bis_network *network, const uint32_t *step, bis_context *context) {
    const uint32_t leaves = network->leaf_count;
    bis_slice *slice = bis_alloc(context, 1, bis_slice_bytes(network));
    if (slice == NULL) {
        return NULL;
    }
    slice->network = network;
    place_arrays(slice);
    memset(slice->undecided, true, network->graph->vertex_count);
    uint32_t *sorted = slice->products; /* not yet in use */
    for (uint32_t leaf = 0; leaf < leaves; leaf++) {
        sorted[leaf] = step_of_leaf(network, leaf, step) * leaves + leaf;
    }
    bis_sort_vertices(sorted, leaves);
    for (uint32_t i = 0; i < leaves; i++) {
        slice->nodes[leaves + i] = (bis_tensor_node){.child = {slice->root, sorted[i] % leaves}};
        slice->root = i == 0 ? sorted[i] % leaves : leaves + i;
    }
    bis_slice_measure(slice);
    return slice;
}

bool bis_slice_leaf(bis_tensor_leaf *leaf, const bis_slice *slice, uint32_t node) {
    const bis_tensor_leaf *whole = slice->network->leaves + node;
    *leaf = (bis_tensor_leaf){.centre = whole->centre};
    for (uint32_t i = 0; i < whole->rank; i++) {
        if (slice->undecided[slice->network->vertex_of[whole->index[i]]]) {
            leaf->index[leaf->rank++] = whole->index[i];
        }
    }
    return leaf->centre == BIS_NO_VERTEX ? leaf->rank == 2 : slice->undecided[leaf->centre];
}

/* Returns the node that stands for the subtree now, with all the subtree's indices in `open`. */
static uint32_t prune(bis_slice *slice, uint32_t node) {
    const size_t words = slice->network->words;
    uint64_t *below = bis_slice_open(slice, node);
    if (node < slice->network->leaf_count) {
        bis_tensor_leaf leaf;
        const bool remains = bis_slice_leaf(&leaf, slice, node);
        memset(below, 0, words * sizeof *below);
        for (uint32_t i = 0; i < leaf.rank; i++) {
            bis_bit_set(below, leaf.index[i]);
        }
        return remains ? node : BIS_NO_NODE;
    }
    uint32_t *child = slice->nodes[node].child;
    child[0] = prune(slice, child[0]);
    child[1] = prune(slice, child[1]);
    if (child[0] == BIS_NO_NODE || child[1] == BIS_NO_NODE) {
        return child[child[0] == BIS_NO_NODE];
    }
    for (size_t i = 0; i < words; i++) {
        below[i] = bis_slice_open(slice, child[0])[i] | bis_slice_open(slice, child[1])[i];
    }
    slice->products[slice->product_count++] = node;
    return node;
}

/* Given the node's open indices, finds those below it and the costs. Returns its peak. */
static double descend(bis_slice *slice, uint32_t node) {
    const size_t words = slice->network->words;
    const uint64_t *open = bis_slice_open(slice, node);
    bis_tensor_node *self = slice->nodes + node;
    self->rank = bis_bitset_size(open, words);
    if (node < slice->network->leaf_count) {
        return bis_entries_of(self->rank);
    }
    const uint32_t child[2] = {self->child[0], self->child[1]};
    uint64_t *left = bis_slice_open(slice, child[0]);
    uint64_t *right = bis_slice_open(slice, child[1]);
    uint32_t all = 0;
    for (size_t i = 0; i < words; i++) {
        const uint64_t needed = open[i] | (left[i] & right[i]);
        left[i] &= needed;
        right[i] &= needed;
        all += bis_popcount(needed);
    }
    const double peak[2] = {descend(slice, child[0]), descend(slice, child[1])};
    const uint32_t rank[2] = {slice->nodes[child[0]].rank, slice->nodes[child[1]].rank};
    const double size[2] = {bis_entries_of(rank[0]), bis_entries_of(rank[1])};
    self->cost = bis_product_cost(rank[0], rank[1], self->rank, all);
    slice->cost += self->cost;
    const bool first = peak[1] - size[1] > peak[0] - size[0];
    self->child[0] = child[first];
    self->child[1] = child[!first];
    return fmax(fmax(peak[first], size[first] + peak[!first]),
                size[0] + size[1] + bis_entries_of(self->rank));
}

void bis_slice_measure(bis_slice *slice) {
    slice->product_count = 0;
    slice->cost = 0;
    slice->peak = 0;
    if (slice->root != BIS_NO_NODE) {
        slice->root = prune(slice, slice->root);
    }
    if (slice->root != BIS_NO_NODE) {
        memset(bis_slice_open(slice, slice->root), 0, slice->network->words * sizeof(uint64_t));
        slice->peak = descend(slice, slice->root);
    }
}

void bis_slice_decide(bis_slice *slice, uint32_t vertex, bool in_the_set) {
    const bis_graph *graph = slice->network->graph;
    slice->undecided[vertex] = false;
    slice->taken += in_the_set;
    slice->refused += !in_the_set;
    for (uint32_t i = 0; in_the_set && i < bis_degree(graph, vertex); i++) {
        const uint32_t neighbor = bis_neighbors(graph, vertex)[i];
        slice->refused += slice->undecided[neighbor];
        slice->undecided[neighbor] = false;
    }
    bis_slice_measure(slice);
}
