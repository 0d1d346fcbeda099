/* A vertex is occupied with p times the chance that it is free, so the lanes in which it is surely
 * and possibly free bound its marginal. The mean over the vertices varies far less than any one
 * does, and has a bet of its own. */
#include "kernels/core/number.h"
#include "kernels/monotone/betting.h"
#include "kernels/monotone/session.h"

#include <math.h>

/* More than the rounding error of any formula here whose terms are at most a few. */
static const double ROUNDING = 0x1p-44;

typedef struct {
    bis_chain_session session;
    bis_chain_purpose purpose;
    uint32_t sweeps;
    double centre, variance; /* of the share of free vertices, in the pilot */
    bis_bet bets[2];
    uint64_t (*tallies)[2]; /* by worker and place; NULL without marginals */
} measurement;

static void prepare(bis_chain_batch *batch, void *state, uint64_t index, uint32_t worker) {
    const measurement *run = state;
    batch->random = bis_chain_stream(&run->session, run->purpose, index);
    batch->sweeps = run->sweeps;
    batch->measured_sweeps = 1;
    if (run->tallies != NULL) {
        batch->free_by_place = run->tallies + (size_t)worker * run->session.layout.place_count;
    }
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        batch->chances[lane] = run->session.chance;
    }
}

static double free_share(const measurement *run, const bis_chain_batch *batch, int end,
                         size_t lane) {
    return (double)batch->free[end][lane] / fmax(1, run->session.layout.vertex_count);
}

static void fit_centre(const bis_chain_batch *batch, void *state, uint64_t index) {
    (void)index;
    measurement *run = state;
    double squares = 0;
    for (size_t i = 0; i < (size_t)2 * BIS_BATCH_LANES; i++) {
        const double share = free_share(run, batch, (int)(i % 2), i / 2);
        run->centre += share / (2 * BIS_BATCH_LANES);
        squares += share * share / (2 * BIS_BATCH_LANES);
    }
    run->variance = fmax(0, squares - run->centre * run->centre);
}

static void settle(const bis_chain_batch *batch, void *state, uint64_t index) {
    (void)index;
    measurement *run = state;
    for (int end = BIS_FROM_BELOW; end <= BIS_FROM_ABOVE; end++) {
        double gains[BIS_BATCH_LANES];
        for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
            const double excess = free_share(run, batch, end, lane) - run->centre;
            gains[lane] =
                run->bets[end].stake * ((end == BIS_FROM_BELOW ? excess : -excess) - ROUNDING);
        }
        bis_bet_settle(&run->bets[end], gains);
    }
}

/* From an interval for a chance of being free, at the coins' chance, to one for being occupied. */
static bis_interval occupied_from_free(bis_interval free, const bis_chain_session *session) {
    const double chance = (double)session->chance * BIS_CHANCE_UNIT;
    const double drift =
        2 * BIS_CHANCE_UNIT * session->layout.vertex_count * (1 + session->lambda) + ROUNDING;
    return (bis_interval){chance * fmax(0, free.lower - drift),
                          fmin(1, (chance + BIS_CHANCE_UNIT) * (fmin(1, free.upper) + drift))};
}

static bis_interval occupancy_of(const measurement *run, uint64_t samples, uint64_t shares) {
    double margins[2];
    arb_t bound;
    arb_init(bound);
    for (int end = BIS_FROM_BELOW; end <= BIS_FROM_ABOVE; end++) {
        bis_bet_bound(bound, &run->bets[end], run->session.request->delta, shares);
        arb_div_ui(bound, bound, samples, BIS_PRECISION);
        margins[end] = bis_ball_lower(bound);
    }
    arb_clear(bound);
    return occupied_from_free((bis_interval){run->centre + margins[BIS_FROM_BELOW],
                                             run->centre - margins[BIS_FROM_ABOVE]},
                              &run->session);
}

/* The least chance that Bernstein's inequality allows, after so many successes. */
static double least_chance(uint64_t successes, uint64_t trials, double surprise) {
    const double widening = 2 * surprise / (double)trials;
    const double share = (double)successes / (double)trials - widening / 6 - ROUNDING;
    if (share <= 0) {
        return 0;
    }
    const double root = sqrt(widening * share * (1 - share) + widening * widening / 4);
    return (share + widening / 2 - root) / (1 + widening);
}

static void bound_marginals(bis_interval *marginals, const measurement *run, uint64_t samples,
                            double surprise) {
    const bis_sweep_layout *layout = &run->session.layout;
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        for (uint32_t place = layout->first[side]; place < layout->end[side]; place++) {
            uint64_t surely = 0;
            uint64_t possibly = 0;
            for (size_t worker = 0; worker < run->session.context->threads; worker++) {
                surely += run->tallies[worker * layout->place_count + place][BIS_SURELY];
                possibly += run->tallies[worker * layout->place_count + place][BIS_POSSIBLY];
            }
            const bis_interval free = {least_chance(surely, samples, surprise),
                                       1 - least_chance(samples - possibly, samples, surprise)};
            marginals[layout->vertex_at[place]] = occupied_from_free(free, &run->session);
        }
    }
}

/* At least ln(shares / delta). */
static double surprise_of(double delta, uint64_t shares) {
    arb_t ratio;
    arb_init(ratio);
    arb_set_d(ratio, nextafter(delta, 0));
    arb_ui_div(ratio, shares, ratio, BIS_PRECISION);
    arb_log(ratio, ratio, BIS_PRECISION);
    const double surprise = bis_ball_upper(ratio);
    arb_clear(ratio);
    return surprise;
}

static void measure(bis_monotone_occupancy *result, bis_interval *marginals, measurement *run) {
    bis_chain_session *session = &run->session;
    const bis_monotone_request *request = session->request;
    run->sweeps = bis_chain_await_meeting(session);
    run->purpose = BIS_FOR_PILOT;
    if (bis_chain_session_run(session, (bis_chain_job){NULL, 1, prepare, fit_centre, run}) !=
        BIS_OK) {
        return;
    }
    /* Half of delta is for the ends of the marginals, if they are wanted. */
    const uint64_t shares = marginals != NULL ? 4 : 2;
    const double surprise = surprise_of(request->delta, shares);
    const double vertex_surprise =
        surprise_of(request->delta, 4 * ((uint64_t)session->layout.vertex_count + 1));
    const double accuracy = 0.9 * fmax(request->eps, 1e-9) * (1 + 1 / fmax(session->lambda, 1e-9));
    const double needed = (marginals != NULL ? vertex_surprise : surprise) / accuracy *
                          (1 + (marginals != NULL ? 0.5 : 2 * run->variance) / accuracy);
    bis_monotone_effort *effort = &result->effort;
    *effort = (bis_monotone_effort){.sweeps = run->sweeps, .met = session->met};
    const uint64_t batches =
        bis_chain_batches(effort, session, needed / BIS_BATCH_LANES, run->sweeps + 1.0, 1);
    const double squares = run->variance * (double)effort->samples;
    run->bets[BIS_FROM_BELOW].stake = bis_best_stake(run->centre, squares, surprise);
    run->bets[BIS_FROM_ABOVE].stake = bis_best_stake(1 - run->centre, squares, surprise);
    run->purpose = marginals != NULL ? BIS_FOR_MARGINALS : BIS_FOR_OCCUPANCY;
    if (marginals != NULL) {
        run->tallies = bis_pool_alloc(&session->pool, session->context->threads,
                                      session->layout.place_count * sizeof *run->tallies);
    }
    if (!session->pool.failed &&
        bis_chain_session_run(session, (bis_chain_job){NULL, batches, prepare, settle, run}) ==
            BIS_OK) {
        effort->variant = session->variant;
        result->occupancy = occupancy_of(run, effort->samples, shares);
        if (marginals != NULL) {
            bound_marginals(marginals, run, effort->samples, vertex_surprise);
        }
    }
}

bis_status bis_monotone_marginals(bis_monotone_occupancy *result, bis_interval *marginals,
                                  const bis_graph *graph, const bis_monotone_request *request,
                                  bis_context *context) {
    measurement run = {0};
    if (bis_chain_session_init(&run.session, graph, request, context) == BIS_OK) {
        measure(result, marginals, &run);
    }
    bis_chain_session_clear(&run.session);
    return bis_status_of(context);
}
