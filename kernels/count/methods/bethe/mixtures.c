/* Belief propagation starts with the phases swapped inside a ball. The wall between them then
 * either vanishes, or comes to rest where few edges cross it. */
#include "kernels/count/methods/bethe/mixtures.h"

#include "kernels/bounds/bethe_chances.h"
#include "kernels/core/number.h"

#include <math.h>
#include <string.h>

static const double BALL_SHARES[] = {0.5, 0.15, 0.04};
enum { CENTERS = 2 };
static const double DISTINCT = 0.01;

double bis_chances_distance(const double *a, const double *b, uint32_t count) {
    double distance = 0;
    for (uint32_t v = 0; v < count; v++) {
        distance = fmax(distance, fabs(a[v] - b[v]));
    }
    return distance;
}

/* Marks the `count` vertices nearest to the centre, and a few more. Returns the last one marked. */
static uint32_t mark_ball(uint8_t *inside, uint32_t *queue, const bis_graph *graph, uint32_t center,
                          double count) {
    memset(inside, 0, graph->vertex_count);
    inside[center] = 1;
    queue[0] = center;
    uint32_t marked = 1;
    for (uint32_t head = 0; head < marked && marked < count; head++) {
        for (uint32_t i = 0; i < bis_degree(graph, queue[head]); i++) {
            const uint32_t u = bis_neighbors(graph, queue[head])[i];
            if (!inside[u]) {
                inside[u] = 1;
                queue[marked++] = u;
            }
        }
    }
    return queue[marked - 1];
}

static double value_if_mixed(const bis_graph *graph, const double *chances, double *const phases[2],
                             const fmpq_t lambda, bis_context *context) {
    if (bis_chances_distance(chances, phases[0], graph->vertex_count) < DISTINCT ||
        bis_chances_distance(chances, phases[1], graph->vertex_count) < DISTINCT) {
        return -INFINITY;
    }
    arb_t ball;
    arb_init(ball);
    bis_bethe_functional(ball, graph, chances, lambda, context);
    const double value = bis_ball_midpoint(ball);
    arb_clear(ball);
    return value;
}

bis_status bis_best_mixture(double *log_bethe, bis_beliefs *beliefs, double *const phases[2],
                            const fmpq_t lambda, uint32_t sweeps, bis_context *context) {
    const bis_graph *graph = beliefs->graph;
    const uint32_t size = graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    uint8_t *inside = bis_pool_alloc(&pool, size, sizeof *inside);
    uint32_t *queue = bis_pool_alloc(&pool, size, sizeof *queue);
    double *chances = bis_pool_alloc(&pool, size, sizeof *chances);
    *log_bethe = -INFINITY;
    for (uint32_t turn = 0, center = 0; turn < CENTERS && !pool.failed; turn++) {
        center = mark_ball(inside, queue, graph, center, size); /* the farthest from the last */
        for (size_t i = 0; i < sizeof BALL_SHARES / sizeof *BALL_SHARES && !bis_stopped(context);
             i++) {
            mark_ball(inside, queue, graph, center, BALL_SHARES[i] * size);
            bis_beliefs_start(beliefs, inside);
            /* A wall that is still moving counts too: its value shows what a wall costs. */
            bis_beliefs_settle(beliefs, sweeps, bis_seconds_left(context), context);
            for (int run = 0; run < 2; run++) {
                bis_beliefs_chances(chances, beliefs, run);
                *log_bethe =
                    fmax(*log_bethe, value_if_mixed(graph, chances, phases, lambda, context));
            }
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
