/* ln Z is the sum of ln(1 + lambda P) over the vertices, each deleted in its turn.
 *
 * The result is that of one round, so that one effort repeats it. Each round takes several times
 * the work of the last, and the final one is sized to the width wanted or the time left. */
#include "kernels/weitz/rounds.h"

#include <math.h>

/* Factors of work from one round to the next: the usual, and the most if it should be the last. */
static const double USUAL_FACTOR = 5, FINAL_FACTOR = 12;
/* Of the time left, what a round is planned to take; and of the width, what it aims at. */
static const double TIME_MARGIN = 0.85, WIDTH_MARGIN = 0.95;
/* Steps before it may give up: at all, and while its own interval narrows but the meet does not. */
static const double TRIAL_STEPS = 2e6, GRACE_STEPS = 5e7;
/* For this many it seeks the width without what is known, so that its effort alone repeats that. */
static const double UNAIDED_STEPS = 5e8;
/* One that may give up does so when a round takes this many times the work so far. */
static const double RUNAWAY_FACTOR = 40;
/* Per edge and vertex, a relative width that rounding alone may explain. */
static const double ROUNDING_FLOOR = 0x1p-48;

/* Multiplies 1 + excess by 1 + lambda P. Keeping the excess keeps the digits of a tiny lambda. */
static void multiply_in(arb_t excess, const arb_t lambda, double product, arb_t odds) {
    arb_set_d(odds, product);
    arb_mul(odds, odds, lambda, BIS_PRECISION);
    arb_addmul(excess, excess, odds, BIS_PRECISION);
    arb_add(excess, excess, odds, BIS_PRECISION);
}

static bis_weitz_result add_up(const bis_weitz_rounds *rounds, const fmpq_t exact_lambda) {
    enum { LOWER, GUESS, UPPER, LAMBDA, SCRATCH, BALLS };
    arb_ptr balls = _arb_vec_init(BALLS);
    arb_set_fmpq(balls + LAMBDA, exact_lambda, BIS_PRECISION);
    bis_weitz_result result = {
        .effort = rounds->last.effort, .variant = rounds->variant, .is_complete = true};
    for (uint32_t i = 0; i < rounds->job.root_count; i++) {
        const bis_weitz_root *root = &rounds->job.found[i];
        const double products[] = {
            root->product.lower, fmin(fmax(root->guess, root->product.lower), root->product.upper),
            root->product.upper};
        for (int sum = LOWER; sum <= UPPER; sum++) {
            multiply_in(balls + sum, balls + LAMBDA, products[sum], balls + SCRATCH);
        }
        result.is_complete &= !root->was_cut;
    }
    for (int sum = LOWER; sum <= UPPER; sum++) {
        arb_log1p(balls + sum, balls + sum, BIS_PRECISION);
    }
    result.bounds.lower = fmax(0, bis_ball_lower(balls + LOWER));
    result.bounds.upper = bis_ball_upper(balls + UPPER);
    result.guess = bis_ball_midpoint(balls + GUESS);
    _arb_vec_clear(balls, BALLS);
    return result;
}

static double width_of(bis_weitz_interval interval) {
    return interval.upper - interval.lower;
}

static double width_of_meet(bis_weitz_interval a, bis_weitz_interval b) {
    return fmin(a.upper, b.upper) - fmax(a.lower, b.lower);
}

typedef struct {
    double steps, own_width, met_width;
} milestone;

/* Looks back at most once for each doubling of the work. */
static bool has_stalled(milestone *then, milestone now, double least_gain) {
    const double doublings = log2(now.steps / then->steps);
    if (doublings < 1) {
        return false;
    }
    const double kept = pow(1 - fmin(least_gain, 1), doublings);
    const bool own_gains = now.own_width < pow(0.95, doublings) * then->own_width;
    const bool meet_gains = now.met_width < kept * then->met_width;
    const bool is_early = then->steps < TRIAL_STEPS || (own_gains && now.steps < GRACE_STEPS);
    *then = now;
    return !meet_gains && !is_early;
}

static bool is_finished(const bis_weitz_result *result, const bis_weitz_rounds *rounds,
                        const bis_weitz_request *request) {
    const bis_graph *graph = rounds->job.graph;
    const double mean_degree = 2.0 * (double)graph->edge_count / fmax(1, graph->vertex_count);
    const double width = rounds->steps < UNAIDED_STEPS
                             ? width_of(result->bounds)
                             : width_of_meet(result->bounds, request->known);
    return result->is_complete || width <= request->width ||
           width_of(result->bounds) <= ROUNDING_FLOOR * (8 + mean_degree) * result->bounds.upper;
}

static uint32_t next_effort(const bis_weitz_rounds *rounds, double needed, double affordable) {
    const uint32_t last = rounds->last.effort;
    const uint32_t most = bis_weitz_effort_within(rounds, affordable);
    const double factor = needed <= FINAL_FACTOR ? needed
                          : affordable <= FINAL_FACTOR
                              ? affordable
                              : fmin(USUAL_FACTOR, fmin(needed, affordable) / 6);
    uint32_t effort = bis_weitz_effort_within(rounds, fmax(factor, 1));
    effort += effort == last || needed <= FINAL_FACTOR;
    return effort < most ? effort : most;
}

static void narrow(bis_weitz_result *best, bis_weitz_rounds *rounds,
                   const bis_weitz_request *request, double deadline, bis_context *context) {
    milestone then = {rounds->steps, INFINITY, INFINITY};
    bis_weitz_result latest = *best;
    while (!is_finished(&latest, rounds, request)) {
        rounds->last.width = width_of(latest.bounds);
        const double needed = bis_weitz_factor_to_reach(rounds, WIDTH_MARGIN * request->width);
        const double affordable = TIME_MARGIN * (deadline - bis_clock()) / rounds->last.seconds;
        if (request->least_gain > 0) {
            const milestone now = {rounds->steps, rounds->last.width,
                                   width_of_meet(best->bounds, request->known)};
            if (has_stalled(&then, now, request->least_gain) && needed > 1.5 * affordable) {
                return;
            }
            rounds->job.step_limit = (uint64_t)(GRACE_STEPS + RUNAWAY_FACTOR * rounds->steps);
        }
        const uint32_t effort = next_effort(rounds, needed, affordable);
        if (effort == rounds->last.effort ||
            !bis_weitz_run_round(rounds, effort, deadline - bis_clock(), context)) {
            return;
        }
        latest = add_up(rounds, request->lambda);
        if (latest.is_complete || width_of_meet(latest.bounds, request->known) <=
                                      width_of_meet(best->bounds, request->known)) {
            *best = latest;
        }
    }
}

bis_status bis_weitz_log_z(bis_weitz_result *result, const bis_graph *graph,
                           const bis_weitz_request *request, bis_context *context) {
    const double deadline = bis_clock() + request->seconds;
    const bool is_free = request->effort == BIS_ANY_EFFORT;
    bis_weitz_rounds rounds;
    if (bis_weitz_rounds_init(&rounds, graph, request, true, 1, context) == BIS_OK &&
        bis_weitz_run_round(&rounds, is_free ? 0 : request->effort, INFINITY, context)) {
        *result = add_up(&rounds, request->lambda);
        if (is_free) {
            narrow(result, &rounds, request, deadline, context);
        }
    }
    bis_weitz_rounds_clear(&rounds);
    return bis_status_of(context);
}
