/* The size of a branching tree, without walking it. */
#include "kernels/exact/tree.h"

#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <math.h>
#include <string.h>

static const double MOST_LEAVES = 1e18;
static const double LEAVES_PER_SAMPLE = 5000; /* keeps sampling to a small share of the walk */
enum { STRATA_PER_DOUBLING = 24, MOST_SAMPLES = 8 };

static size_t stratum_of(uint64_t edges) {
    return (size_t)(STRATA_PER_DOUBLING * log2((double)edges + 1));
}

/* Chen's stratified sampling: nodes with about as many edges are taken to have subtrees alike, so
 * one of them, drawn at random, stands for them all. */
static double sample_leaves(const bis_tree *tree, bis_leaf_rule rule, bis_random *random,
                            bis_context *context) {
    const size_t strata = stratum_of((uint64_t)tree->vertex_count * tree->vertex_count) + 1;
    bis_pool pool = bis_pool_of(context);
    void *delegates = bis_pool_alloc(&pool, strata, tree->node_size);
    double *population = bis_pool_alloc(&pool, strata, sizeof *population);
    bis_tree_node *parent = bis_pool_alloc(&pool, 1, tree->node_size);
    bis_tree_node *child = bis_pool_alloc(&pool, 1, tree->node_size);
    double leaves = 1;
    if (!pool.failed) {
        bis_tree_root(bis_tree_node_at(tree, delegates, strata - 1), tree);
        population[strata - 1] = 1;
    }
    for (size_t top = strata - 1; top > 0 && leaves < MOST_LEAVES && !bis_stopped(context);) {
        const double alike = population[top];
        if (alike == 0 || !bis_tree_branches(tree, bis_tree_node_at(tree, delegates, top), rule)) {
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
            if (bis_random_unit(random) * population[stratum] < alike) {
                memcpy(bis_tree_node_at(tree, delegates, stratum), child, tree->node_size);
            }
        }
    }
    bis_pool_clear(&pool);
    return leaves < MOST_LEAVES ? leaves : INFINITY;
}

double bis_tree_leaves(const bis_tree *tree, bis_leaf_rule rule, bis_context *context) {
    bis_random random = bis_random_stream(0, 0);
    double sum = sample_leaves(tree, rule, &random, context);
    uint32_t samples = 1;
    for (; samples < MOST_SAMPLES && sum < INFINITY &&
           sum / samples > LEAVES_PER_SAMPLE * samples * (double)tree->words;
         samples++) {
        sum += sample_leaves(tree, rule, &random, context);
    }
    return sum / samples;
}
