#include "kernels/count/exact/tree.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/count/exact/targets.h"

#include <math.h>
#include <string.h>

static const double TASK_SECONDS = 200e-6, MOST_TASKS = 1 << 15, MOST_LEAVES = 1e18;
enum { STRATA_PER_DOUBLING = 24 };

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

BIS_INLINE void survey_plain(bis_tree_node *node, const bis_tree *tree) {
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

BIS_AVX2 static void survey_with_popcount(bis_tree_node *node, const bis_tree *tree) {
    survey_plain(node, tree);
}

/* Fills in what follows from `remaining`. */
static void survey(bis_tree_node *node, const bis_tree *tree) {
    if (tree->has_popcount) {
        survey_with_popcount(node, tree);
    } else {
        survey_plain(node, tree);
    }
}

void bis_tree_root(bis_tree_node *root, const bis_tree *tree) {
    memset(root, 0, tree->node_size);
    for (uint32_t v = 0; v < tree->vertex_count; v++) {
        bis_bit_set(root->remaining, v);
    }
    survey(root, tree);
}

void bis_tree_child(bis_tree_node *child, const bis_tree *tree, const bis_tree_node *parent,
                    bool pivot_is_in) {
    const uint64_t *neighbors = bis_tree_neighbors(tree, parent->pivot);
    for (size_t i = 0; i < tree->words; i++) {
        child->remaining[i] = parent->remaining[i] & ~(pivot_is_in ? neighbors[i] : 0);
    }
    bis_bit_clear(child->remaining, parent->pivot);
    child->chosen = parent->chosen + pivot_is_in;
    survey(child, tree);
}

static bool branches(const bis_tree *tree, const bis_tree_node *node, bis_leaf_rule rule) {
    return node->edges > 0 && !rule.is_leaf(rule.state, tree, node);
}

static int compare_most_edges_first(const void *left, const void *right) {
    const uint64_t a = ((const bis_tree_node *)left)->edges;
    const uint64_t b = ((const bis_tree_node *)right)->edges;
    return (a < b) - (a > b);
}

/* The number of edges stands for the size of a subtree. */
void *bis_tree_tasks(size_t *count, const bis_tree *tree, size_t wanted, bis_leaf_rule rule,
                     bis_context *context) {
    void *nodes = bis_alloc(context, wanted, tree->node_size);
    if (nodes == NULL) {
        return NULL;
    }
    bis_tree_root(nodes, tree);
    *count = 1;
    uint64_t least = bis_tree_node_at(tree, nodes, 0)->edges;
    for (; least > 0 && *count < wanted; least -= least / 32 + 1) {
        for (size_t i = 0; i < *count; i++) {
            bis_tree_node *node = bis_tree_node_at(tree, nodes, i);
            while (node->edges >= least && *count < wanted && branches(tree, node, rule) &&
                   !bis_stopped(context)) {
                bis_tree_child(bis_tree_node_at(tree, nodes, (*count)++), tree, node, true);
                bis_tree_child(node, tree, node, false);
            }
        }
    }
    qsort(nodes, *count, tree->node_size, compare_most_edges_first);
    return nodes;
}

static size_t stratum_of(uint64_t edges) {
    return (size_t)(STRATA_PER_DOUBLING * log2((double)edges + 1));
}

/* Chen's stratified sampling: nodes with about as many edges are taken to have subtrees alike, so
 * one of them, drawn at random, stands for them all. */
double bis_tree_leaves(const bis_tree *tree, bis_leaf_rule rule, bis_context *context) {
    const size_t strata = stratum_of((uint64_t)tree->vertex_count * tree->vertex_count) + 1;
    bis_pool pool = bis_pool_of(context);
    void *delegates = bis_pool_alloc(&pool, strata, tree->node_size);
    double *population = bis_pool_alloc(&pool, strata, sizeof *population);
    bis_tree_node *parent = bis_pool_alloc(&pool, 1, tree->node_size);
    bis_tree_node *child = bis_pool_alloc(&pool, 1, tree->node_size);
    bis_random random = bis_random_stream(0, 0);
    double leaves = 1;
    if (!pool.failed) {
        bis_tree_root(bis_tree_node_at(tree, delegates, strata - 1), tree);
        population[strata - 1] = 1;
    }
    for (size_t top = strata - 1; top > 0 && leaves < MOST_LEAVES && !bis_stopped(context);) {
        const double alike = population[top];
        if (alike == 0 || !branches(tree, bis_tree_node_at(tree, delegates, top), rule)) {
            top--;
            continue;
        }
        memcpy(parent, bis_tree_node_at(tree, delegates, top), tree->node_size);
        population[top] = 0;
        leaves += alike;
        for (int in = 0; in < 2; in++) {
            bis_tree_child(child, tree, parent, in);
            const size_t stratum = stratum_of(child->edges);
            population[stratum] += alike;
            if (bis_random_unit(&random) * population[stratum] < alike) {
                memcpy(bis_tree_node_at(tree, delegates, stratum), child, tree->node_size);
            }
        }
    }
    bis_pool_clear(&pool);
    return leaves < MOST_LEAVES ? leaves : INFINITY;
}

size_t bis_tasks_for_seconds(double seconds) {
    return (size_t)fmin(1 + seconds / TASK_SECONDS, MOST_TASKS);
}
