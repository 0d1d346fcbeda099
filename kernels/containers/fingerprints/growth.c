/* Grows each 2-linked set that holds v once (walk.h), where the walks find it many times over.
 *
 * There is one root, so tasks divide its subtrees by their first few vertices. */
#include "kernels/containers/fingerprints/variants.h"
#include "kernels/core/parallel.h"
#include "kernels/polymers/set_estimate.h"
#include "kernels/polymers/walk.h"

enum { MOST_SHARES = 64, MOST_TASKS = 4096, DEEPEST = 13 };

typedef struct {
    bis_family *family;
    bis_walker **walkers;
    /* The sets of each size from 2 to `depth` are dealt among this many shares. */
    uint32_t shares, depth;
} shared_state;

typedef struct {
    const shared_state *shared;
    uint32_t share[DEEPEST + 1], dealt[DEEPEST + 1]; /* by size */
    uint32_t least_own_size; /* smaller sets belong to the task whose later shares are 0 */
} task_state;

static bool add_if_own(void *state, const bis_walker *walker) {
    task_state *task = state;
    const shared_state *shared = task->shared;
    const uint32_t size = walker->size;
    if (size > 1 && size <= shared->depth &&
        task->dealt[size]++ % shared->shares != task->share[size]) {
        return false;
    }
    if (size >= task->least_own_size) {
        bis_family_add(shared->family, walker->worker, walker->members, size);
    }
    return true;
}

static void grow_task(void *state, uint64_t task, uint32_t worker) {
    const shared_state *shared = state;
    task_state own = {.shared = shared, .least_own_size = 1};
    for (; task != 0; task /= shared->shares) {
        own.share[++own.least_own_size] = (uint32_t)(task % shared->shares);
    }
    bis_walk_from(shared->walkers[worker], shared->family->request.vertex, 0, add_if_own, &own);
}

/* Returns the number of tasks. Each passes over all the sets that it deals out, so those must be
 * few beside its own. */
static uint64_t plan_tasks(shared_state *shared, const bis_fingerprints_request *request) {
    const uint32_t d = request->graph->d;
    shared->shares = d < 9 ? d * (d - 1) + 2 : MOST_SHARES;
    shared->depth = request->size < 3 ? 1 : 2;
    uint64_t tasks = shared->depth == 1 ? 1 : shared->shares;
    for (; shared->depth + 3 <= request->size && tasks * shared->shares <= MOST_TASKS;
         shared->depth++) {
        tasks *= shared->shares;
    }
    return tasks;
}

static bis_status add_all(bis_family *family) {
    const bis_fingerprints_request *request = &family->request;
    const bis_model model = {.graph = request->graph, .max_size = request->size};
    bis_context *context = family->context;
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {.family = family, .walkers = bis_walkers_init(&model, false, &pool)};
    if (!pool.failed) {
        bis_parallel_for(plan_tasks(&shared, request), grow_task, &shared, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status run(bis_fingerprints_job *job, bis_context *context) {
    return bis_collect_family(job, add_all, context);
}

static double forecast(bis_fingerprints_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    const bis_bigraph *graph = job->request.graph;
    const double size = job->request.size;
    const double sets = bis_estimate_linked_sets(graph, job->request.size) * size / graph->n;
    return sets * (100e-9 + 20e-9 * size * graph->d);
}

const bis_fingerprints_variant bis_fingerprints_growth = {
    .name = "growth",
    .forecast = forecast,
    .run = run,
};
