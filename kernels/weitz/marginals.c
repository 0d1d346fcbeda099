/* P(v in I) is lambda P / (1 + lambda P), with P taken in the whole graph.
 *
 * Each round takes only the vertices that are still too wide. The efforts follow from the counts
 * of steps, so the clock decides nothing but the last of them. */
#include "kernels/weitz/rounds.h"

#include <math.h>

static const double FACTOR = 3; /* of work from one round to the next */
static const double ROUNDING_FLOOR = 0x1p-44;

static void set_chance(arb_t chance, const arb_t lambda, double product, arb_t total) {
    arb_set_d(chance, product);
    arb_mul(chance, chance, lambda, BIS_PRECISION);
    arb_add_ui(total, chance, 1, BIS_PRECISION);
    arb_div(chance, chance, total, BIS_PRECISION);
}

/* Meets the round's intervals with those so far, and drops the roots that are done. */
static void take_round(bis_weitz_interval *marginals, bis_weitz_job *job,
                       const bis_weitz_request *request) {
    enum { LAMBDA, CHANCE, SCRATCH, BALLS };
    arb_ptr balls = _arb_vec_init(BALLS);
    arb_set_fmpq(balls + LAMBDA, request->lambda, BIS_PRECISION);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < job->root_count; i++) {
        const bis_weitz_root *root = &job->found[i];
        bis_weitz_interval *marginal = &marginals[job->roots[i]];
        set_chance(balls + CHANCE, balls + LAMBDA, root->product.lower, balls + SCRATCH);
        marginal->lower = fmax(marginal->lower, bis_ball_lower(balls + CHANCE));
        set_chance(balls + CHANCE, balls + LAMBDA, root->product.upper, balls + SCRATCH);
        marginal->upper = fmin(marginal->upper, bis_ball_upper(balls + CHANCE));
        if (root->was_cut && marginal->upper - marginal->lower >
                                 fmax(request->width, ROUNDING_FLOOR * marginal->upper)) {
            job->roots[kept++] = job->roots[i];
        }
    }
    job->root_count = kept;
    _arb_vec_clear(balls, BALLS);
}

bis_status bis_weitz_marginals(bis_weitz_interval *marginals, uint32_t *effort,
                               const bis_graph *graph, const bis_weitz_request *request,
                               bis_context *context) {
    const bool is_free = request->effort == BIS_ANY_EFFORT;
    const double deadline = is_free ? bis_clock() + request->seconds : INFINITY;
    const uint32_t most = is_free ? BIS_MAX_EFFORT : request->effort;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        marginals[v] = (bis_weitz_interval){0, 1};
    }
    bis_weitz_rounds rounds;
    bis_weitz_round last = {0};
    bis_weitz_ladder ladder = {.factor = FACTOR, .stride = 1};
    bool goes_on = bis_weitz_rounds_init(&rounds, graph, request, false, context) == BIS_OK &&
                   bis_weitz_run_round(&last, &rounds, 0, INFINITY, INFINITY, context);
    while (goes_on) {
        const uint32_t next =
            bis_weitz_climb(&ladder, last.effort, last.steps / fmax(1, rounds.job.root_count));
        take_round(marginals, &rounds.job, request);
        goes_on = rounds.job.root_count > 0 && last.effort < most &&
                  bis_weitz_run_round(&last, &rounds, next < most ? next : most, INFINITY,
                                      deadline - bis_clock(), context);
    }
    if (effort != NULL) {
        *effort = last.effort;
    }
    bis_weitz_rounds_clear(&rounds);
    return bis_status_of(context);
}
