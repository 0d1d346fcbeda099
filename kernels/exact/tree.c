#include "kernels/exact/tree.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/targets.h"

#include <string.h>

bis_status bis_tree_init(bis_tree *tree, const bis_graph *graph, bis_context *context) {
    const size_t words = bis_words_for(graph->vertex_count);
    *tree = (bis_tree){.vertex_count = graph->vertex_count,
                       .words = words,
                       .node_size = sizeof(bis_tree_node) + words * sizeof(uint64_t),
                       .rows = bis_alloc(context, graph->vertex_count * words, sizeof(uint64_t)),
                       .has_popcount = context->vector_level >= BIS_VECTOR_AVX2};
    uint64_t polls = 0;
    for (uint32_t v = 0; v < graph->vertex_count && !bis_poll(context, &polls); v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            bis_bit_set(tree->rows + v * words, graph->neighbors[i]);
        }
    }
    return bis_status_of(context);
}

void bis_tree_clear(bis_tree *tree) {
    bis_free(tree->rows);
}

BIS_INLINE void measure_plain(bis_tree_node *node, const bis_tree *tree) {
    bis_tree_node found = {.chosen = node->chosen};
    for (size_t word = 0; word < tree->words; word++) {
        for (uint64_t rest = node->remaining[word]; rest != 0; rest &= rest - 1) {
            const uint32_t v = (uint32_t)(64 * word) + bis_lowest_bit(rest);
            uint32_t degree = 0;
            for (size_t i = 0; i < tree->words; i++) {
                degree += bis_popcount(bis_tree_neighbors(tree, v)[i] & node->remaining[i]);
            }
            found.size++;
            found.isolated += degree == 0;
            found.edges += degree;
            found.pivot = degree > found.largest_degree ? v : found.pivot;
            found.largest_degree = degree > found.largest_degree ? degree : found.largest_degree;
        }
    }
    found.edges /= 2;
    *node = found;
}

BIS_AVX2 static void measure_with_popcount(bis_tree_node *node, const bis_tree *tree) {
    measure_plain(node, tree);
}

/* Fills in what follows from `remaining`. */
static void measure(bis_tree_node *node, const bis_tree *tree) {
    if (tree->has_popcount) {
        measure_with_popcount(node, tree);
    } else {
        measure_plain(node, tree);
    }
}

void bis_tree_root(bis_tree_node *root, const bis_tree *tree) {
    memset(root, 0, tree->node_size);
    for (uint32_t v = 0; v < tree->vertex_count; v++) {
        bis_bit_set(root->remaining, v);
    }
    measure(root, tree);
}

void bis_tree_child(bis_tree_node *child, const bis_tree *tree, const bis_tree_node *parent,
                    bool pivot_is_in) {
    const uint64_t *neighbors = bis_tree_neighbors(tree, parent->pivot);
    for (size_t i = 0; i < tree->words; i++) {
        child->remaining[i] = parent->remaining[i] & ~(pivot_is_in ? neighbors[i] : 0);
    }
    bis_bit_clear(child->remaining, parent->pivot);
    child->chosen = parent->chosen + pivot_is_in;
    measure(child, tree);
}
