/* Grows each 2-linked set that holds v once (walk.h), where the walks find it many times over.
 *
 * There is one root, so tasks divide its subtrees by their second and third vertices. */
#include "kernels/containers/fingerprints_variants.h"
#include "kernels/core/parallel.h"
#include "kernels/polymers/walk.h"

typedef struct {
    bis_family *family;
    bis_walker **walkers;
    uint32_t shares[2]; /* among which the sets of two, and of three, vertices are dealt */
} shared_state;

typedef struct {
    const shared_state *shared;
    uint32_t share[2], dealt[2];
} task_state;

static bool add_if_own(void *state, const bis_walker *walker) {
    task_state *task = state;
    const uint32_t size = walker->size;
    if ((size == 2 || size == 3) &&
        task->dealt[size - 2]++ % task->shared->shares[size - 2] != task->share[size - 2]) {
        return false;
    }
    if (size >= 3 || (task->share[1] == 0 && (size == 2 || task->share[0] == 0))) {
        bis_family_add(task->shared->family, walker->worker, walker->members, size);
    }
    return true;
}

static void grow_task(void *state, uint64_t task, uint32_t worker) {
    const shared_state *shared = state;
    task_state own = {
        .shared = shared,
        .share = {(uint32_t)(task / shared->shares[1]), (uint32_t)(task % shared->shares[1])}};
    bis_walk_from(shared->walkers[worker], shared->family->request.vertex, 0, add_if_own, &own);
}

/* Every task passes over all the sets that it deals out, so that must be small beside its own. */
static uint32_t shares_for(const bis_fingerprints_request *request, uint32_t least_size) {
    enum { MOST_SHARES = 64 };
    const uint32_t d = request->graph->d;
    if (request->size < least_size) {
        return 1;
    }
    return d < 9 ? d * (d - 1) + 1 : MOST_SHARES;
}

bis_status bis_fingerprints_by_growth(bis_family *family) {
    const bis_fingerprints_request *request = &family->request;
    const bis_model model = {.graph = request->graph, .max_size = request->size};
    bis_context *context = family->context;
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {family,
                           bis_pool_alloc(&pool, context->threads, sizeof(bis_walker *)),
                           {shares_for(request, 3), shares_for(request, 5)}};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        bis_walker *walker = shared.walkers[worker] = bis_pool_alloc(&pool, 1, sizeof *walker);
        if (walker != NULL) {
            bis_walker_init(walker, &model, false, &pool);
            walker->worker = worker;
        }
    }
    if (!pool.failed) {
        bis_parallel_for((uint64_t)shared.shares[0] * shared.shares[1], grow_task, &shared,
                         context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
