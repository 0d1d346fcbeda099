/* Raises the effort until the interval for ln Z is narrow enough, or the time is spent.
 *
 * The result is that of one round, so that one effort repeats it. Little is spent on the rounds
 * before it, since a sample of the roots scouts ahead for the next effort that is worth a round. */
#include "kernels/weitz/sum.h"

#include <math.h>

enum { LEAST_SCOUTS = 24, WIDEST_STRIDE = 16, MOST_SCOUTING_ROUNDS = 14 };
/* Factors of work: between rounds of scouts; between whole rounds; the same while it may soon give
 * up; and over a round's expected work, at which that round is dropped. */
static const double SCOUTING_FACTOR = 1.6, LEAP = 16, SHORT_LEAP = 4, OVERRUN = 4;
static const double NEAR_FINAL = 5;
/* Of the time left, what a round is planned to take; and of the width, what it aims at. */
static const double TIME_MARGIN = 0.9, WIDTH_MARGIN = 0.94;
/* A plan for less than this share of the width that it aims at is worth taking back. */
static const double OVERSHOT = 0.75;
/* Steps before it may give up: at all, and while its own interval narrows but the meet does not. */
static const double TRIAL_STEPS = 5e6, GRACE_STEPS = 5e7;
/* For this many it seeks the width without what is known, so that its effort alone repeats that. */
static const double UNAIDED_STEPS = 5e8;
/* One that may give up takes no round of more than this many times the last one's work. */
static const double RUNAWAY = 100;
/* Per neighbour, a relative width that rounding alone may explain. */
static const double ROUNDING_FLOOR = 0x1p-48;

typedef struct {
    const bis_weitz_request *request;
    bis_weitz_rounds rounds;
    double deadline;
    bis_weitz_round last;    /* over all the roots */
    bis_weitz_result latest; /* from it */
    bis_weitz_ladder ladder; /* of the scouts */
    bis_context *context;
} search;

static double width_of_meet(const search *run, const bis_weitz_result *result) {
    const bis_weitz_interval known = run->request->known;
    return fmin(result->bounds.upper, known.upper) - fmax(result->bounds.lower, known.lower);
}

static bool is_finished(const search *run) {
    const bis_graph *graph = run->rounds.job.graph;
    const double mean_degree = 2.0 * (double)graph->edge_count / fmax(1, graph->vertex_count);
    const bis_weitz_interval bounds = run->latest.bounds;
    const double own = bounds.upper - bounds.lower;
    const double width = run->rounds.steps < UNAIDED_STEPS ? own : width_of_meet(run, &run->latest);
    return run->latest.is_complete || run->last.effort == BIS_MAX_EFFORT ||
           width <= run->request->width ||
           own <= ROUNDING_FLOOR * (8 + mean_degree) * bounds.upper + 0x1p-1070;
}

/* The steps of the largest round that it may take now. */
static double affordable_steps(const search *run) {
    const double factor = TIME_MARGIN * (run->deadline - bis_clock()) / run->last.seconds;
    return factor * run->last.steps;
}

static double allowed_steps(const search *run) {
    const double most = GRACE_STEPS + RUNAWAY * run->last.steps;
    return fmin(affordable_steps(run), run->request->least_gain > 0 ? most : INFINITY);
}

static bool run_round(bis_weitz_round *round, search *run, uint32_t effort, double most_steps) {
    return bis_weitz_run_round(round, &run->rounds, effort, most_steps, run->deadline - bis_clock(),
                               run->context);
}

/* A round just short of the final one would be wasted, so the scouts go on to that. */
static bool is_worth_a_round(const search *run, const bis_weitz_round *plan) {
    const double goal = WIDTH_MARGIN * run->request->width;
    const double final_steps =
        fmin(bis_weitz_steps_to_reach(&run->last, plan, goal), affordable_steps(run));
    if (plan->width <= goal) {
        return true;
    }
    if (run->request->least_gain > 0 && run->rounds.steps < GRACE_STEPS) {
        return plan->steps >= SHORT_LEAP * run->last.steps;
    }
    return plan->steps >= LEAP * run->last.steps && final_steps > NEAR_FINAL * plan->steps;
}

/* What a whole round would take and give, going by the scouts at its effort and at the last. */
static bis_weitz_round scaled(const search *run, const bis_weitz_round *ahead,
                              const bis_weitz_round *base) {
    return (bis_weitz_round){.effort = ahead->effort,
                             .steps = run->last.steps * ahead->steps / base->steps,
                             .width = run->last.width * ahead->width / base->width};
}

/* A long stride can pass the width by a factor of three in work, so the final one is bisected. */
static void step_back(bis_weitz_round *plan, search *run, uint32_t too_little,
                      const bis_weitz_round *base) {
    const double goal = WIDTH_MARGIN * run->request->width;
    bis_weitz_round ahead;
    while (plan->width < OVERSHOT * goal && plan->effort > too_little + 1 &&
           run_round(&ahead, run, (too_little + plan->effort) / 2, plan->steps)) {
        const bis_weitz_round lower = scaled(run, &ahead, base);
        too_little = lower.width <= goal ? too_little : lower.effort;
        *plan = lower.width <= goal ? lower : *plan;
    }
}

/* The effort for the next whole round, and its expected steps; the last one if no other fits. */
static bis_weitz_round scout(search *run) {
    const uint32_t stride = run->rounds.job.graph->vertex_count / LEAST_SCOUTS + 1;
    bis_weitz_choose_roots(&run->rounds, stride < WIDEST_STRIDE ? stride : WIDEST_STRIDE);
    bis_weitz_round plan = run->last;
    bis_weitz_round base;
    bool goes_on = run_round(&base, run, plan.effort, INFINITY);
    run->ladder.steps = 0;
    for (int i = 0; goes_on && i < MOST_SCOUTING_ROUNDS && plan.effort < BIS_MAX_EFFORT; i++) {
        const double scale = run->last.steps / base.steps;
        const uint32_t effort = bis_weitz_climb(&run->ladder, plan.effort, plan.steps);
        bis_weitz_round ahead;
        if (!run_round(&ahead, run, effort, allowed_steps(run) / scale) ||
            scale * ahead.steps > allowed_steps(run)) {
            goes_on = run->ladder.stride > 1 && !bis_stopped(run->context);
            run->ladder = (bis_weitz_ladder){SCOUTING_FACTOR, 1, 0};
            continue;
        }
        const uint32_t too_little = plan.effort;
        plan = scaled(run, &ahead, &base);
        step_back(&plan, run, too_little, &base);
        goes_on = !is_worth_a_round(run, &plan);
    }
    bis_weitz_choose_roots(&run->rounds, 1);
    return plan;
}

/* The scouts may have missed the hard roots, so a round that overruns is tried again lower. */
static bool advance(search *run) {
    const bis_weitz_round plan = scout(run);
    for (uint32_t rise = plan.effort - run->last.effort; rise > 0; rise /= 2) {
        const double expected = rise > 1 ? OVERRUN * plan.steps + TRIAL_STEPS : INFINITY;
        const double most = fmin(expected, allowed_steps(run) * OVERRUN);
        if (run_round(&run->last, run, run->last.effort + rise, most)) {
            run->latest = bis_weitz_add_up(&run->rounds, run->request->lambda);
            return true;
        }
    }
    return false;
}

typedef struct {
    bis_weitz_round round;
    double steps, met_width; /* so far */
} milestone;

/* Looks back at most once for each doubling of the work. */
static bool should_give_up(milestone *then, const search *run, const bis_weitz_result *best) {
    const milestone now = {run->last, run->rounds.steps, width_of_meet(run, best)};
    const double doublings = log2(now.steps / then->steps);
    if (run->request->least_gain <= 0 || doublings < 1) {
        return false;
    }
    const double kept = pow(1 - fmin(run->request->least_gain, 1), doublings);
    const bool own_gains = now.round.width < pow(0.95, doublings) * then->round.width;
    const bool is_early = now.steps < (own_gains ? GRACE_STEPS : TRIAL_STEPS);
    const bool meet_gains = now.met_width < kept * then->met_width;
    const double needed = bis_weitz_steps_to_reach(&then->round, &now.round, run->request->width);
    *then = now;
    return !is_early && !meet_gains && needed > 2 * affordable_steps(run);
}

static void narrow(bis_weitz_result *best, search *run) {
    milestone then = {run->last, run->rounds.steps, width_of_meet(run, best)};
    while (!is_finished(run) && !should_give_up(&then, run, best) && advance(run)) {
        if (run->latest.is_complete ||
            width_of_meet(run, &run->latest) <= width_of_meet(run, best)) {
            *best = run->latest;
        }
    }
}

bis_status bis_weitz_log_z(bis_weitz_result *result, const bis_graph *graph,
                           const bis_weitz_request *request, bis_context *context) {
    const bool is_free = request->effort == BIS_ANY_EFFORT;
    search run = {.request = request,
                  .deadline = bis_clock() + request->seconds,
                  .ladder = {SCOUTING_FACTOR, 1, 0},
                  .context = context};
    if (bis_weitz_rounds_init(&run.rounds, graph, request, true, context) == BIS_OK &&
        bis_weitz_run_round(&run.last, &run.rounds, is_free ? 0 : request->effort, INFINITY,
                            INFINITY, context)) {
        *result = run.latest = bis_weitz_add_up(&run.rounds, request->lambda);
        if (is_free) {
            narrow(result, &run);
        }
    }
    bis_weitz_rounds_clear(&run.rounds);
    return bis_status_of(context);
}
