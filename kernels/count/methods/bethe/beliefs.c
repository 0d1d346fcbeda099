/* A sweep renews all of Y and then all of X. The vertices of a side do not affect each other, so
 * threads cannot change the result. */
#include "kernels/count/methods/bethe/beliefs.h"

#include "kernels/core/parallel.h"
#include "kernels/core/structure.h"

#include <math.h>

enum { TASK_VERTICES = 8192 };
/* A product of messages then overflows only where its inverse may be taken for 0. */
static const double LARGEST_LAMBDA = 1e100;
/* Of the largest change in a sweep, relative to min(1, lambda). */
static const double AT_REST = 1e-12, NEARLY_AT_REST = 1e-7;

static size_t task_count(const bis_graph *graph) {
    return ((size_t)graph->vertex_count + TASK_VERTICES - 1) / TASK_VERTICES;
}

bool bis_beliefs_init(bis_beliefs *beliefs, const bis_graph *graph, const uint8_t *sides,
                      double lambda, bis_pool *pool) {
    const size_t slots = 2 * graph->edge_count;
    *beliefs = (bis_beliefs){.graph = graph,
                             .sides = sides,
                             .lambda = fmin(lambda, LARGEST_LAMBDA),
                             .reverse = bis_pool_alloc(pool, slots, sizeof(uint32_t)),
                             .incoming = bis_pool_alloc(pool, slots, sizeof(bis_odds)),
                             .totals = bis_pool_alloc(pool, graph->vertex_count, sizeof(bis_odds)),
                             .changes = bis_pool_alloc(pool, task_count(graph), sizeof(double))};
    uint32_t *met = bis_pool_alloc(pool, graph->vertex_count, sizeof *met);
    for (size_t slot = 0; slot < slots && !pool->failed; slot++) { /* the rows are sorted */
        const uint32_t u = graph->neighbors[slot];
        beliefs->reverse[slot] = (uint32_t)graph->offsets[u] + met[u]++;
    }
    return !pool->failed;
}

void bis_beliefs_start(bis_beliefs *beliefs, const uint8_t *swapped) {
    const bis_graph *graph = beliefs->graph;
    for (size_t slot = 0; slot < 2 * graph->edge_count; slot++) { /* only those from X matter */
        const int full = swapped != NULL && swapped[graph->neighbors[slot]];
        beliefs->incoming[slot].of_run[full] = beliefs->lambda;
        beliefs->incoming[slot].of_run[1 - full] = 0;
    }
}

/* Returns how much the vertex changed. */
static double renew(const bis_beliefs *beliefs, uint32_t v) {
    const uint64_t first = beliefs->graph->offsets[v];
    const uint64_t end = beliefs->graph->offsets[v + 1];
    double product[2] = {1, 1};
    for (uint64_t slot = first; slot < end; slot++) {
        product[0] *= 1 + beliefs->incoming[slot].of_run[0];
        product[1] *= 1 + beliefs->incoming[slot].of_run[1];
    }
    const bis_odds total = {{beliefs->lambda / product[0], beliefs->lambda / product[1]}};
    for (uint64_t slot = first; slot < end; slot++) {
        const bis_odds in = beliefs->incoming[slot];
        beliefs->incoming[beliefs->reverse[slot]] = (bis_odds){
            {total.of_run[0] * (1 + in.of_run[0]), total.of_run[1] * (1 + in.of_run[1])}};
    }
    const bis_odds before = beliefs->totals[v];
    beliefs->totals[v] = total;
    return fabs(total.of_run[0] - before.of_run[0]) / (1 + total.of_run[0]) +
           fabs(total.of_run[1] - before.of_run[1]) / (1 + total.of_run[1]);
}

typedef struct {
    const bis_beliefs *beliefs;
    bis_side side;
} half_sweep;

static void renew_block(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const half_sweep *half = state;
    const bis_beliefs *beliefs = half->beliefs;
    const uint64_t end = (task + 1) * TASK_VERTICES;
    double largest = half->side == BIS_SIDE_Y ? 0 : beliefs->changes[task];
    for (uint64_t v = task * TASK_VERTICES; v < end && v < beliefs->graph->vertex_count; v++) {
        const double change = beliefs->sides[v] == half->side ? renew(beliefs, (uint32_t)v) : 0;
        largest = change > largest ? change : largest;
    }
    beliefs->changes[task] = largest;
}

static double sweep(const bis_beliefs *beliefs, bis_context *context) {
    const size_t tasks = task_count(beliefs->graph);
    for (int i = 0; i < 2; i++) {
        half_sweep half = {beliefs, i == 0 ? BIS_SIDE_Y : BIS_SIDE_X};
        if (tasks == 1) {
            renew_block(&half, 0, 0);
        } else {
            bis_parallel_for(tasks, renew_block, &half, context);
        }
    }
    bis_add_work(context, 2 * beliefs->graph->edge_count);
    double largest = 0;
    for (size_t task = 0; task < tasks; task++) {
        largest = fmax(largest, beliefs->changes[task]);
    }
    return largest;
}

bool bis_beliefs_settle(bis_beliefs *beliefs, uint32_t sweeps, double seconds,
                        bis_context *context) {
    const double deadline = bis_clock() + seconds;
    const double scale = fmin(1, beliefs->lambda);
    sweep(beliefs, context); /* its change is from another start's totals */
    double change = INFINITY;
    for (uint32_t done = 1; done < sweeps && change > AT_REST * scale && bis_clock() < deadline &&
                            bis_status_of(context) == BIS_OK;
         done++) {
        change = sweep(beliefs, context);
    }
    return change <= NEARLY_AT_REST * scale;
}

static double chance_of(double odds) {
    return odds / (1 + odds);
}

void bis_beliefs_chances(double *chances, const bis_beliefs *beliefs, int run) {
    for (uint32_t v = 0; v < beliefs->graph->vertex_count; v++) {
        chances[v] = chance_of(beliefs->totals[v].of_run[run]);
    }
}

void bis_beliefs_correlations(double *correlations, const bis_beliefs *beliefs, int run) {
    for (size_t slot = 0; slot < 2 * beliefs->graph->edge_count; slot++) {
        correlations[slot] = sqrt(chance_of(beliefs->incoming[slot].of_run[run]) *
                                  chance_of(beliefs->incoming[beliefs->reverse[slot]].of_run[run]));
    }
}
