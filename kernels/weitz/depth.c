/* Variant `depth`, the reference: the recursion as Weitz gives it, cut at a fixed depth, where a
 * vertex is vacant with a chance between 1 / (1 + lambda) and 1. Vertices are deleted in order. */
#include "kernels/core/parallel.h"
#include "kernels/weitz/variants.h"

typedef struct {
    _Alignas(64) bis_weitz_job *job;
    bis_context *context;
    double leaf;    /* the least chance that any vertex is vacant */
    uint32_t first; /* the vertices below this are deleted */
    uint8_t *removed;
    uint32_t *stack;
    uint64_t steps;
    bool was_cut, stopped;
} walker;

/* The products over the neighbours of v, which has been removed. Returns how many there were. */
static uint32_t multiply(bis_weitz_interval *product, walker *walk, uint32_t v, uint32_t depth,
                         uint32_t *children) {
    const bis_weitz_fugacity lambda = walk->job->lambda;
    const uint32_t *neighbors = bis_neighbors(walk->job->graph, v);
    const uint32_t degree = bis_degree(walk->job->graph, v);
    walk->steps += degree + 1;
    if (walk->steps >= BIS_WEITZ_STEPS_PER_REPORT) {
        walk->stopped = bis_weitz_report(walk->job, &walk->steps, walk->context);
    }
    bis_weitz_interval so_far = {1, 1};
    uint32_t count = 0;
    for (uint32_t i = 0; i < degree && !walk->stopped; i++) {
        const uint32_t u = neighbors[i];
        if (u < walk->first || walk->removed[u]) {
            continue;
        }
        children[count++] = u;
        walk->removed[u] = true;
        if (depth == 0) {
            so_far.lower *= walk->leaf;
            walk->was_cut = true;
        } else {
            bis_weitz_interval below;
            const uint32_t factors = multiply(&below, walk, u, depth - 1, children + count);
            so_far.lower *= bis_least_vacancy(lambda, below.upper, factors);
            so_far.upper *= bis_most_vacancy(lambda, below.lower, factors);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        walk->removed[children[i]] = false;
    }
    *product = so_far;
    return count;
}

static void walk_from_root(void *state, uint64_t task, uint32_t worker) {
    walker *walk = (walker *)state + worker;
    bis_weitz_job *job = walk->job;
    const uint32_t root = job->roots[task];
    walk->first = job->in_turn ? root : 0;
    walk->was_cut = false;
    walk->removed[root] = true;
    bis_weitz_interval product;
    const uint32_t factors = multiply(&product, walk, root, job->effort, walk->stack);
    walk->removed[root] = false;
    job->found[task] = (bis_weitz_root){
        {bis_least_product(product.lower, factors), bis_most_product(product.upper, factors)},
        (product.lower + product.upper) / 2,
        walk->was_cut};
    walk->stopped = bis_weitz_report(job, &walk->steps, walk->context);
}

static bis_status run(bis_weitz_job *job, bis_context *context) {
    const uint32_t n = job->graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    walker *walkers = bis_pool_alloc(&pool, context->threads, sizeof *walkers);
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        walkers[i] = (walker){.job = job,
                              .context = context,
                              .leaf = bis_least_vacancy(job->lambda, 1, 0),
                              .removed = bis_pool_alloc(&pool, n, sizeof(uint8_t)),
                              .stack = bis_pool_alloc(&pool, n, sizeof(uint32_t))};
    }
    if (!pool.failed) {
        bis_parallel_for(job->root_count, walk_from_root, walkers, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

const bis_weitz_variant bis_weitz_by_depth = {.name = "depth", .run = run};
