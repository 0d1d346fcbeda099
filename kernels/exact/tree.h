/* The tree of largest-degree branching, over an adjacency matrix of any width. Its top levels are
 * the tasks of the variants that branch, and a sample of it predicts their time. */
#ifndef BIS_EXACT_TREE_H
#define BIS_EXACT_TREE_H

#include "kernels/core/graph.h"

enum { BIS_LARGEST_TREE = 4096 }; /* vertices; a larger matrix is too slow to sample */

/* The subgraph that remains after some decisions. */
typedef struct {
    uint32_t chosen;   /* vertices put in the independent set on the way here */
    uint32_t size;     /* of `remaining` */
    uint32_t isolated; /* within it */
    uint32_t pivot;    /* the lowest of its vertices of largest degree */
    uint32_t largest_degree;
    uint64_t edges;
    uint64_t remaining[];
} bis_tree_node;

typedef struct {
    uint32_t vertex_count;
    size_t words;     /* in a vertex set */
    size_t node_size; /* in bytes */
    uint64_t *rows;
    bool has_popcount;
} bis_tree;

/* A zeroed one may be cleared. */
bis_status bis_tree_init(bis_tree *tree, const bis_graph *graph, bis_context *context);
void bis_tree_clear(bis_tree *tree);

static inline const uint64_t *bis_tree_neighbors(const bis_tree *tree, uint32_t vertex) {
    return tree->rows + vertex * tree->words;
}

static inline bis_tree_node *bis_tree_node_at(const bis_tree *tree, void *nodes, size_t index) {
    return (bis_tree_node *)((char *)nodes + index * tree->node_size);
}

void bis_tree_root(bis_tree_node *root, const bis_tree *tree);

/* Puts the pivot in the set, or leaves it out. `child` may be `parent`. */
void bis_tree_child(bis_tree_node *child, const bis_tree *tree, const bis_tree_node *parent,
                    bool pivot_is_in);

/* Says where a user of the tree stops branching. */
typedef struct {
    bool (*is_leaf)(const void *state, const bis_tree *tree, const bis_tree_node *node);
    const void *state;
} bis_leaf_rule;

static inline bool bis_tree_branches(const bis_tree *tree, const bis_tree_node *node,
                                     bis_leaf_rule rule) {
    return node->edges > 0 && !rule.is_leaf(rule.state, tree, node);
}

/* Deals with a node's whole subtree and returns true, or returns false to have it branched. It must
 * take every node without edges. `worker` is as in bis_parallel_for(). */
typedef bool (*bis_tree_visitor)(void *state, const bis_tree_node *node, uint32_t worker);

/* Cuts the top of the tree into as many tasks as a run of about so many seconds is worth, never
 * below a leaf of `rule`, and shows the visitor each task's nodes from the top down. */
bis_status bis_tree_walk(const bis_tree *tree, double seconds, bis_leaf_rule rule,
                         bis_tree_visitor visit, void *state, bis_context *context);

/* An estimate of the number of leaves, from a few hundred nodes; INFINITY past about 10^18. */
double bis_tree_leaves(const bis_tree *tree, bis_leaf_rule rule, bis_context *context);

#endif
