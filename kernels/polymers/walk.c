#include "kernels/polymers/walk.h"

#include "kernels/core/lookahead.h"
#include "kernels/core/parallel.h"

struct bis_walk_level {
    uint32_t next, end; /* the frontier of the prefix of that size */
};

/* Of a root's branches, those numbered `index` modulo `count`. Index 0 has the root alone too. */
typedef struct {
    uint32_t index, count;
} branch_share;

void bis_walker_init(bis_walker *walker, const bis_model *model, bool track_closure,
                     bis_pool *pool) {
    const uint32_t n = model->graph->n;
    *walker = (bis_walker){.model = *model, .context = pool->context};
    walker->model.max_size = model->max_size < n ? model->max_size : n;
    const size_t depth = (size_t)walker->model.max_size + 1;
    walker->members = bis_pool_alloc(pool, depth, sizeof *walker->members);
    walker->levels = bis_pool_alloc(pool, depth, sizeof *walker->levels);
    walker->frontier = bis_pool_alloc(pool, (size_t)n + 1, sizeof *walker->frontier);
    walker->reached = bis_pool_alloc(pool, n, sizeof *walker->reached);
    bis_tracker_init(&walker->tracker, model->graph, track_closure, pool);
    for (uint32_t x = 0; x < n && !pool->failed && model->allowed != NULL; x++) {
        walker->reached[x] = !model->allowed[x];
    }
}

bis_walker **bis_walkers_init(const bis_model *model, bool track_closure, bis_pool *pool) {
    const uint32_t threads = pool->context->threads;
    bis_walker **walkers = bis_pool_alloc(pool, threads, sizeof(bis_walker *));
    for (uint32_t worker = 0; worker < threads && !pool->failed; worker++) {
        bis_walker *walker = walkers[worker] = bis_pool_alloc(pool, 1, sizeof *walker);
        if (walker != NULL) {
            bis_walker_init(walker, model, track_closure, pool);
            walker->worker = worker;
        }
    }
    return walkers;
}

bool bis_walker_keeps_child(const bis_walker *walker, uint32_t x, uint32_t gain) {
    const uint32_t neighborhood_size = walker->tracker.neighborhood_size + gain;
    if (bis_rule_keeps(walker->model.rule, neighborhood_size, neighborhood_size)) {
        return true; /* no closure is larger than its neighbourhood */
    }
    bis_tracker child = walker->tracker;
    bis_tracker_add(&child, x);
    const bool kept = bis_rule_keeps(walker->model.rule, child.closure_size, neighborhood_size);
    bis_tracker_remove(&child, x);
    return kept;
}

/* Moves frontier[place] into the set, and appends the vertices that it brings within reach. */
static void push(bis_walker *walker, uint32_t place, uint32_t lowest) {
    const bis_bigraph *graph = walker->model.graph;
    const uint32_t d = graph->d;
    const uint32_t x = walker->frontier[place];
    uint32_t end = walker->levels[walker->size].end;
    walker->members[walker->size++] = x;
    bis_tracker_add(&walker->tracker, x);
    for (uint32_t i = 0; i < d && walker->size < walker->model.max_size; i++) {
        const uint32_t y = bis_x_neighbors(graph, x)[i];
        if (walker->tracker.cover[y] != 1) {
            continue;
        }
        const uint32_t *row = bis_y_neighbors(graph, y);
        for (uint32_t j = d; j-- > 0 && row[j] >= lowest;) {
            walker->frontier[end] = row[j];
            end += !walker->reached[row[j]];
            walker->reached[row[j]] = 1;
        }
    }
    walker->frontier_next = walker->size < walker->model.max_size ? place + 1 : end;
    walker->frontier_end = end;
    walker->levels[walker->size] = (struct bis_walk_level){walker->frontier_next, end};
}

static void pop(bis_walker *walker) {
    const uint32_t end = walker->levels[walker->size--].end;
    for (uint32_t i = walker->levels[walker->size].end; i < end; i++) {
        walker->reached[walker->frontier[i]] = 0;
    }
    bis_tracker_remove(&walker->tracker, walker->members[walker->size]);
}

/* A loop, not a recursion: on a long cycle a set can have a million vertices. */
static void walk_share(bis_walker *walker, uint32_t root, uint32_t lowest, branch_share share,
                       bis_visitor visit, void *state) {
    if (walker->reached[root] || walker->model.max_size == 0) {
        return;
    }
    const uint64_t visited_before = walker->visited;
    walker->frontier[0] = root;
    walker->reached[root] = 1;
    walker->levels[0] = (struct bis_walk_level){1, 1};
    push(walker, 0, lowest);
    walker->visited += share.index == 0;
    if (share.index == 0 && !visit(state, walker)) {
        pop(walker);
    }
    walker->levels[1].next += share.index;
    while (walker->size > 0) {
        struct bis_walk_level *level = &walker->levels[walker->size];
        if (level->next >= level->end || bis_poll(walker->context, &walker->visited)) {
            pop(walker);
            continue;
        }
        const uint32_t place = level->next;
        level->next += walker->size == 1 ? share.count : 1;
        push(walker, place, lowest);
        if (!visit(state, walker)) {
            pop(walker);
        }
    }
    walker->reached[root] = 0;
    bis_add_work(walker->context, walker->visited - visited_before);
}

void bis_walk_from(bis_walker *walker, uint32_t root, uint32_t lowest, bis_visitor visit,
                   void *state) {
    walk_share(walker, root, lowest, (branch_share){0, 1}, visit, state);
}

typedef struct {
    bis_walker **walkers;
    uint32_t shares;
    bis_visitor visit;
    void *state;
} parallel_walk;

static void walk_task(void *state, uint64_t task, uint32_t worker) {
    const parallel_walk *walk = state;
    const uint32_t root = (uint32_t)(task / walk->shares);
    const branch_share share = {(uint32_t)(task % walk->shares), walk->shares};
    bis_walker *walker = walk->walkers[worker];
    const bis_tracker *tracker = &walker->tracker;
    /* Most visitors that track closures count the largest sets without building them. */
    const bis_lookahead ahead = {tracker->graph,
                                 2 * walker->model.max_size - 1 - (tracker->touch != NULL),
                                 .x_data = {{tracker->touch, sizeof(uint32_t)}},
                                 .y_data = {{tracker->cover, sizeof(uint32_t)}}};
    if (walker->model.max_size > 1) {
        bis_look_ahead(&ahead, root);
    }
    walk_share(walker, root, root, share, walk->visit, walk->state);
}

/* Few roots with deep walks are split by their second vertex, to give threads enough tasks. */
static uint32_t shares_per_root(const bis_model *model) {
    enum { ENOUGH_TASKS = 16384 };
    const uint64_t branches = (uint64_t)model->graph->d * (model->graph->d - 1);
    const uint64_t wanted = ENOUGH_TASKS / model->graph->n;
    const uint64_t shares = wanted < branches ? wanted : branches;
    return model->max_size < 4 || shares == 0 ? 1 : (uint32_t)shares;
}

bis_status bis_walk_sets(const bis_model *model, bool track_closure, bis_visitor visit, void *state,
                         bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    parallel_walk walk = {bis_walkers_init(model, track_closure, &pool), shares_per_root(model),
                          visit, state};
    if (!pool.failed) {
        bis_parallel_for((uint64_t)model->graph->n * walk.shares, walk_task, &walk, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bool is_kept(const bis_walker *walker) {
    return bis_rule_keeps(walker->model.rule, walker->tracker.closure_size,
                          walker->tracker.neighborhood_size);
}

typedef struct {
    bis_visitor visit;
    void *state;
} polymer_filter;

static bool visit_if_kept(void *state, const bis_walker *walker) {
    const polymer_filter *filter = state;
    if (is_kept(walker)) {
        return filter->visit(filter->state, walker);
    }
    /* Closures only grow, so nothing above a set that is not small is small. */
    return walker->model.rule->kind != BIS_RULE_SMALL;
}

bis_status bis_walk_polymers(const bis_model *model, bool track_closure, bis_visitor visit,
                             void *state, bis_context *context) {
    bool keeps_all = false;
    if (bis_rule_plainly_keeps_all(&keeps_all, model, model->max_size, context) != BIS_OK) {
        return bis_status_of(context);
    }
    polymer_filter filter = {visit, state};
    return keeps_all ? bis_walk_sets(model, track_closure, visit, state, context)
                     : bis_walk_sets(model, true, visit_if_kept, &filter, context);
}

static bool look_for_dropped(void *state, const bis_walker *walker) {
    atomic_bool *found = state;
    if (!is_kept(walker)) {
        *found = true;
    }
    return !*found;
}

bis_status bis_rule_keeps_all(bool *keeps, const bis_model *model, uint32_t size,
                              bis_context *context) {
    if (bis_rule_plainly_keeps_all(keeps, model, size, context) != BIS_OK || *keeps) {
        return bis_status_of(context);
    }
    bis_model capped = *model;
    capped.max_size = size;
    atomic_bool found = false;
    const bis_status status = bis_walk_sets(&capped, true, look_for_dropped, &found, context);
    *keeps = status == BIS_OK && !found;
    return status;
}
