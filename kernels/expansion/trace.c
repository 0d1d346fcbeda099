/* Bounds sigma by the trace of a power, in exact integers and memory linear in n.
 *
 * Square the number of walks of h edges from x to v, and sum over x in X and all v: that is the
 * trace of (B B^T)^h, which is at least d^(2h) + sigma^(2h). The bound is high by a factor of up to
 * n^(1/2h). Several starting vertices walk at once, one in each lane of a vector. */
#include "kernels/expansion/sigma_proofs.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"

#include <math.h>
#include <string.h>

enum { STARTS = 8 };

typedef struct {
    uint64_t from[STARTS];
} walk_counts;

typedef struct {
    const bis_bigraph *graph;
    uint32_t length;
    walk_counts *scratch; /* 2n for each worker */
    bis_uint128 *squares; /* for each start; at most d^(2 length) */
    bis_context *context;
} walk_job;

static void extend_walks(walk_counts *after, const walk_counts *before, const uint32_t *neighbors,
                         uint32_t n, uint32_t d) {
    for (size_t v = 0; v < n; v++) {
        walk_counts sum = {{0}};
        for (uint32_t i = 0; i < d; i++) {
            for (size_t lane = 0; lane < STARTS; lane++) {
                sum.from[lane] += before[neighbors[v * d + i]].from[lane];
            }
        }
        after[v] = sum;
    }
}

static void count_walks(void *state, uint64_t task, uint32_t worker) {
    const walk_job *job = state;
    const bis_bigraph *graph = job->graph;
    const uint32_t n = graph->n;
    walk_counts *on[2] = {job->scratch + (size_t)2 * worker * n,
                          job->scratch + ((size_t)2 * worker + 1) * n};
    memset(on[0], 0, n * sizeof *on[0]);
    for (size_t lane = 0; lane < STARTS && task * STARTS + lane < n; lane++) {
        on[0][task * STARTS + lane].from[lane] = 1;
    }
    for (uint32_t step = 0; step < job->length && !bis_stopped(job->context); step++) {
        extend_walks(on[(step + 1) % 2], on[step % 2],
                     step % 2 == 0 ? graph->y_neighbors : graph->x_neighbors, n, graph->d);
    }
    for (size_t v = 0; v < n; v++) {
        for (size_t lane = 0; lane < STARTS; lane++) {
            const uint64_t walks = on[job->length % 2][v].from[lane];
            job->squares[task * STARTS + lane] += (bis_uint128)walks * walks;
        }
    }
    bis_add_work(job->context, (uint64_t)STARTS * n * graph->d * job->length);
}

static double root_of_trace(const walk_job *job) {
    fmpz_t trace;
    fmpz_t term;
    arb_t root;
    fmpz_init(trace);
    fmpz_init_set_ui(term, job->graph->d);
    arb_init(root);
    fmpz_pow_ui(term, term, 2 * (ulong)job->length);
    fmpz_neg(trace, term);
    for (uint32_t x = 0; x < job->graph->n; x++) {
        fmpz_set_uiui(term, (ulong)(job->squares[x] >> 64), (ulong)job->squares[x]);
        fmpz_add(trace, trace, term);
    }
    if (!fmpz_is_zero(trace)) {
        arb_set_fmpz(root, trace);
        arb_root_ui(root, root, job->length, BIS_PRECISION);
    }
    const double bound = bis_ball_upper(root);
    arb_clear(root);
    fmpz_clear(term);
    fmpz_clear(trace);
    return bound;
}

double bis_sigma_by_trace(const bis_bigraph *graph, uint32_t length, bis_context *context) {
    const size_t tasks = (graph->n + STARTS - 1) / STARTS;
    bis_pool pool = bis_pool_of(context);
    walk_job job = {.graph = graph,
                    .length = length,
                    .scratch = bis_pool_alloc(&pool, (size_t)2 * context->threads * graph->n,
                                              sizeof(walk_counts)),
                    .squares = bis_pool_alloc(&pool, tasks * STARTS, sizeof(bis_uint128)),
                    .context = context};
    const bool done = !pool.failed && bis_parallel_for(tasks, count_walks, &job, context) == BIS_OK;
    const double bound = done ? root_of_trace(&job) : INFINITY;
    bis_pool_clear(&pool);
    return bound;
}
