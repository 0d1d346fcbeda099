/* Finds the containers without visiting the other closed sets.
 *
 * Closed sets are the X-parts of maximal independent sets, so the search is Bron and Kerbosch's,
 * grown outwards from one vertex. A branch is cut when a minimum cut shows that it holds no
 * non-expanding set, and each node only repairs its parent's flow.
 *
 * The tree is too lopsided to be cut up in advance. A task stops after a fixed number of nodes and
 * leaves its path behind; the branches that it passed over are tasks of a later round. */
#include "kernels/containers/closed_sets/growing_set.h"
#include "kernels/containers/closed_sets/variants.h"
#include "kernels/core/parallel.h"

#include <string.h>

enum { NODES_PER_TASK = 256 };

/* A vertex is first taken, so each step from `start` on that takes one has a branch to come. */
typedef struct {
    bis_step *steps;
    uint32_t start, length;
} path;

/* The subtree after `length` steps, with the last one reversed. */
typedef struct {
    const bis_step *steps;
    uint32_t length;
    path left_behind;
} branch;

typedef struct {
    bis_collector *collector;
    bis_growing_set **sets;
    path *paths; /* a stack, so that they stay few */
    size_t path_count, path_capacity;
    branch *branches;
    size_t round_size; /* a round takes paths until it has this many branches */
} search;

/* The least |A| / |N(A)| that the rule refuses. */
static bis_density least_density(const bis_rule *rule, const bis_bigraph *graph) {
    bis_density least = {1, 1};
    for (uint32_t w = graph->d; w <= graph->n; w++) {
        const uint32_t a = rule->max_closure[w] + 1;
        if ((uint64_t)a * least.denominator < (uint64_t)least.numerator * w) {
            least = (bis_density){a, w};
        }
    }
    return least;
}

/* Goes by the steps that the worker's last task shares with this one. */
static void move_to(bis_growing_set *growing, const branch *target) {
    uint32_t shared = 0;
    while (shared + 1 < target->length && shared < growing->depth &&
           growing->steps[shared].vertex == target->steps[shared].vertex &&
           growing->steps[shared].taken == target->steps[shared].taken) {
        shared++;
    }
    bis_growing_set_rewind(growing, shared);
    while (growing->depth < target->length && !bis_stopped(growing->flow.context)) {
        bis_step step = target->steps[growing->depth];
        step.taken = step.taken && growing->depth + 1 < target->length;
        bis_growing_set_may_be_dense(growing);
        bis_growing_set_step(growing, step);
    }
}

/* Moves to the next branch below depth `start`; false if there is none. */
static bool backtrack(bis_growing_set *growing, uint32_t start) {
    uint32_t depth = growing->depth;
    while (depth > start && !growing->steps[depth - 1].taken) {
        depth--;
    }
    if (depth == start) {
        return false;
    }
    const uint32_t vertex = growing->steps[depth - 1].vertex;
    bis_growing_set_rewind(growing, depth - 1);
    bis_growing_set_step(growing, (bis_step){vertex, false});
    return true;
}

static void explore(void *state, uint64_t task, uint32_t worker) {
    const search *shared = state;
    bis_context *context = shared->collector->context;
    bis_growing_set *growing = shared->sets[worker];
    branch *own = &shared->branches[task];
    move_to(growing, own);
    uint32_t nodes = 0;
    for (bool going = true; going && !bis_stopped(context); nodes++) {
        uint32_t vertex = 0;
        const bis_growing_set_outlook outlook = bis_growing_set_may_be_dense(growing)
                                                    ? bis_growing_set_choose(&vertex, growing)
                                                    : BIS_GROWING_SET_STUCK;
        if (outlook == BIS_GROWING_SET_OPEN) {
            bis_growing_set_step(growing, (bis_step){vertex, true});
            continue;
        }
        if (outlook == BIS_GROWING_SET_WHOLE) {
            bis_collector_offer(shared->collector, worker, bis_growing_set_members(growing),
                                growing->neighborhood_size);
        }
        going = nodes < NODES_PER_TASK && backtrack(growing, own->length);
    }
    bis_add_work(context, nodes);
    if (nodes > NODES_PER_TASK) {
        bis_step *steps = bis_alloc(context, growing->depth, sizeof *steps);
        if (steps != NULL) {
            memcpy(steps, growing->steps, growing->depth * sizeof *steps);
            own->left_behind = (path){steps, own->length, growing->depth};
        }
    }
}

/* Takes the branches of the newest paths, and returns how many paths are untouched. */
static size_t gather_branches(search *shared, size_t *count) {
    size_t kept = shared->path_count;
    for (*count = 0; kept > 0 && *count < shared->round_size; kept--) {
        const path *newest = &shared->paths[kept - 1];
        for (uint32_t length = newest->length; length > newest->start; length--) {
            if (newest->steps[length - 1].taken) {
                shared->branches[(*count)++] = (branch){newest->steps, length, {0}};
            }
        }
    }
    return kept;
}

static void drop_paths(search *shared, size_t kept) {
    while (shared->path_count > kept) {
        bis_free(shared->paths[--shared->path_count].steps);
    }
}

static void keep_path(search *shared, path left_behind) {
    path *paths = bis_reserve(shared->collector->context, shared->paths, &shared->path_capacity,
                              shared->path_count + 1, sizeof *paths);
    if (paths == NULL) {
        bis_free(left_behind.steps);
        return;
    }
    shared->paths = paths;
    paths[shared->path_count++] = left_behind;
}

static void run_rounds(search *shared, bis_context *context) {
    size_t count = 1; /* the root: a branch of no steps */
    for (size_t kept = 0; count > 0 && !bis_stopped(context);
         kept = gather_branches(shared, &count)) {
        bis_parallel_for(count, explore, shared, context);
        drop_paths(shared, kept);
        for (size_t i = 0; i < count; i++) {
            if (shared->branches[i].left_behind.steps != NULL) {
                keep_path(shared, shared->branches[i].left_behind);
            }
        }
    }
    drop_paths(shared, 0);
    bis_free(shared->paths);
}

/* Large rounds keep many threads busy, but each task may leave a path of up to 2n steps. */
static size_t round_size_for(uint32_t n) {
    enum { FEWEST = 1 << 10, MOST = 1 << 16, STEPS = 1 << 23, TINY_SIDE = 32 };
    if (n <= TINY_SIDE || STEPS / n < FEWEST) {
        return FEWEST;
    }
    return STEPS / n < MOST ? STEPS / n : MOST;
}

static bis_status offer_all(bis_collector *collector) {
    const bis_bigraph *graph = collector->request.graph;
    const bis_density threshold = least_density(collector->request.rule, graph);
    bis_context *context = collector->context;
    bis_pool pool = bis_pool_of(context);
    const uint32_t *edge_of_y = bis_flow_edges_of_y(graph, &pool);
    search shared = {.collector = collector, .round_size = round_size_for(graph->n)};
    shared.branches =
        bis_pool_alloc(&pool, shared.round_size + (size_t)graph->n * 2, sizeof(branch));
    shared.sets = bis_pool_alloc(&pool, context->threads, sizeof(bis_growing_set *));
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        shared.sets[worker] = bis_pool_alloc(&pool, 1, sizeof(bis_growing_set));
        if (shared.sets[worker] != NULL) {
            bis_growing_set_init(shared.sets[worker], graph, threshold, edge_of_y, &pool);
        }
    }
    if (!pool.failed) {
        run_rounds(&shared, context);
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            bis_flow_clear(&shared.sets[worker]->flow);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status run(bis_containers_job *job, bis_context *context) {
    return bis_collect_closed_sets(job, offer_all, context);
}

/* The least that it takes: a flow is repaired for each first vertex. How many sets nearly qualify,
 * which decides the rest, cannot be told in advance. */
static double forecast(bis_containers_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    const bis_bigraph *graph = job->request.graph;
    return 10e-9 * graph->n * graph->n * graph->d;
}

const bis_containers_variant bis_containers_pruned = {
    .name = "pruned",
    .applies = bis_containers_need_rule,
    .forecast = forecast,
    .run = run,
};
