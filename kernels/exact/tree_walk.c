/* The parallel walk over a branching tree. */
#include "kernels/exact/tree.h"

#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double TASK_SECONDS = 100e-6, MOST_TASKS = 1 << 15;
static const double TASKS_SHARE_OF_MEMORY = 0.125;
enum { WIDE_SET_WORDS = 16 }; /* past this, 1024 nodes are too long between looks at the clock */

typedef struct {
    const bis_tree *tree;
    void *tasks;
    void **paths; /* by worker: the open node for each number of vertices chosen within the task */
    bis_tree_visitor visit;
    void *state;
    bis_context *context;
} walk;

static int compare_most_edges_first(const void *left, const void *right) {
    const uint64_t a = ((const bis_tree_node *)left)->edges;
    const uint64_t b = ((const bis_tree_node *)right)->edges;
    return (a < b) - (a > b);
}

/* Nodes whose subtrees make up the tree, the largest first, going by their numbers of edges. */
static void *cut_tasks(size_t *count, const bis_tree *tree, size_t wanted, bis_leaf_rule rule,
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
            while (node->edges >= least && *count < wanted && bis_tree_branches(tree, node, rule) &&
                   !bis_stopped(context)) {
                bis_tree_child(bis_tree_node_at(tree, nodes, (*count)++), tree, node, true);
                bis_tree_child(node, tree, node, false);
            }
        }
    }
    qsort(nodes, *count, tree->node_size, compare_most_edges_first);
    return nodes;
}

static void run_task(void *state, uint64_t task, uint32_t worker) {
    const walk *job = state;
    const bis_tree *tree = job->tree;
    void *path = job->paths[worker];
    memcpy(path, bis_tree_node_at(tree, job->tasks, task), tree->node_size);
    uint64_t nodes = 0;
    for (size_t open = 1; open > 0 && !bis_poll(job->context, &nodes);) {
        bis_tree_node *node = bis_tree_node_at(tree, path, open - 1);
        if (job->visit(job->state, node, worker)) {
            open--;
        } else if (tree->words <= WIDE_SET_WORDS || !bis_stopped(job->context)) {
            bis_tree_child(bis_tree_node_at(tree, path, open++), tree, node, true);
            bis_tree_child(node, tree, node, false);
        }
    }
    bis_add_work(job->context, nodes);
}

bis_status bis_tree_walk(const bis_tree *tree, double seconds, bis_leaf_rule rule,
                         bis_tree_visitor visit, void *state, bis_context *context) {
    const double room =
        TASKS_SHARE_OF_MEMORY * (double)bis_memory_left(context) / (double)tree->node_size;
    const size_t wanted = 1 + (size_t)fmin(seconds / TASK_SECONDS, fmin(room, MOST_TASKS));
    walk job = {.tree = tree, .visit = visit, .state = state, .context = context};
    size_t count = 0;
    job.tasks = cut_tasks(&count, tree, wanted, rule, context);
    bis_pool pool = bis_pool_of(context);
    job.paths = bis_pool_alloc(&pool, context->threads, sizeof *job.paths);
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        /* A chosen vertex takes a neighbour with it. */
        job.paths[i] = bis_pool_alloc(&pool, tree->vertex_count / 2 + 1, tree->node_size);
    }
    if (bis_status_of(context) == BIS_OK) {
        bis_parallel_for(count, run_task, &job, context);
    }
    bis_pool_clear(&pool);
    bis_free(job.tasks);
    return bis_status_of(context);
}
