/* Visits 2-linked sets, each once, in memory that depends on the graph alone.
 *
 * A set grows by the next vertex of its frontier; frontier vertices passed over are barred from
 * that branch, so no set has two histories. */
#ifndef BIS_POLYMERS_WALK_H
#define BIS_POLYMERS_WALK_H

#include "kernels/closure/tracker.h"
#include "kernels/polymers/rule.h"

typedef struct bis_walker bis_walker;

/* Called with the set in walker->members. Returns whether to go on to the sets grown from it. */
typedef bool (*bis_visitor)(void *state, const bis_walker *walker);

/* One thread's scratch. Visitors may read the fields down to `worker`. */
struct bis_walker {
    uint32_t *members; /* in order of arrival; every prefix is 2-linked */
    uint32_t size;
    bis_tracker tracker; /* of the members */
    /* frontier[frontier_next] to frontier[frontier_end - 1] are the vertices that this set will be
     * grown by. Not filled for sets of the largest size. */
    uint32_t *frontier;
    uint32_t frontier_next, frontier_end;
    uint32_t worker;

    bis_model model;
    uint8_t *reached; /* in the set, its frontier, or not allowed */
    struct bis_walk_level *levels;
    uint64_t visited;
    bis_context *context;
};

/* |N(A + x)| - |N(A)| for the walker's set A. */
static inline uint32_t bis_walker_gain(const bis_walker *walker, uint32_t x) {
    const uint32_t *row = bis_x_neighbors(walker->model.graph, x);
    uint32_t gain = 0;
    for (uint32_t i = 0; i < walker->model.graph->d; i++) {
        gain += walker->tracker.cover[row[i]] == 0;
    }
    return gain;
}

/* Whether the rule keeps A + x, given that gain. The walker must track closures. */
bool bis_walker_keeps_child(const bis_walker *walker, uint32_t x, uint32_t gain);

/* Walks sets within the model's size cap and allowed vertices; its rule is the visitor's affair.
 * The memory is the pool's. */
void bis_walker_init(bis_walker *walker, const bis_model *model, bool track_closure,
                     bis_pool *pool);

/* One for each of the context's threads. Test the pool's `failed` before using them. */
bis_walker **bis_walkers_init(const bis_model *model, bool track_closure, bis_pool *pool);

/* The sets that contain `root` and no vertex below `lowest`: pass 0 for all that contain it, or
 * the root for those whose least vertex it is. */
void bis_walk_from(bis_walker *walker, uint32_t root, uint32_t lowest, bis_visitor visit,
                   void *state);

/* Every set once, on the context's threads; walker->worker says which. A set of three or more
 * vertices is visited after its parent, by the same walker. A root's branches may be shared among
 * walkers, so false for a single vertex does not prune them all. */
bis_status bis_walk_sets(const bis_model *model, bool track_closure, bis_visitor visit, void *state,
                         bis_context *context);

/* The same, for the sets that the rule keeps. Closures are tracked if asked for or needed. */
bis_status bis_walk_polymers(const bis_model *model, bool track_closure, bis_visitor visit,
                             void *state, bis_context *context);

/* Decides whether the rule keeps every allowed 2-linked set of up to `size` vertices. */
bis_status bis_rule_keeps_all(bool *keeps, const bis_model *model, uint32_t size,
                              bis_context *context);

#endif
