/* ln Z from the levels' lines and two bets on their residuals. Everything that the bets depend on
 * is fixed by the pilots, before their own coins are drawn. */
#include "kernels/core/number.h"
#include "kernels/monotone/allocation.h"
#include "kernels/monotone/betting.h"

#include <math.h>

/* The estimate's sums are integers too, in units of this share of their range. */
static const double ESTIMATE_UNIT = 0x1p-52;
static const double STANDARD_ERRORS = 3;

typedef struct {
    bis_chain_session session;
    bis_levels levels;
    bis_bet bets[2];
    double unit;
    _Atomic int64_t sums[2]; /* of the weighted residuals, for each copy */
} integration;

/* The levels are taken from the top, so that the longest batches start first. */
static const bis_level *level_of_batch(const bis_levels *levels, uint64_t index) {
    const bis_level *level = &levels->levels[levels->count - 1];
    for (; index >= level->batches; level--) {
        index -= level->batches;
    }
    return level;
}

static void prepare(bis_chain_batch *batch, void *state, uint64_t index, uint32_t worker) {
    (void)worker;
    const integration *run = state;
    batch->random = bis_chain_stream(&run->session, BIS_FOR_COUNT, index);
    bis_level_prepare(batch, level_of_batch(&run->levels, index));
}

static void settle(const bis_chain_batch *batch, void *state, uint64_t index) {
    integration *run = state;
    const bis_level *level = level_of_batch(&run->levels, index);
    const double weight = bis_level_length(level) / (double)(level->batches * BIS_BATCH_LANES);
    for (int end = BIS_FROM_BELOW; end <= BIS_FROM_ABOVE; end++) {
        double gains[BIS_BATCH_LANES];
        double sum = 0;
        for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
            const double residual = bis_level_residual(level, batch, end, lane);
            gains[lane] = run->bets[end].stake * weight *
                          ((end == BIS_FROM_BELOW ? residual : -residual) - level->rounding);
            sum += fmin(fmax(residual, -level->worst[0]), level->worst[1]);
        }
        bis_bet_settle(&run->bets[end], gains);
        run->sums[end] += (int64_t)round(weight * sum / run->unit);
    }
}

/* The integral of the levels' lines. Its radius covers the step from the coins' chances to all
 * real ones, which is at most 2^-53 (1 + lambda) (N + 1)^2 for N vertices. */
static void integrate_lines(arb_t sum, const integration *run) {
    arb_t term;
    arb_init(term);
    arb_zero(sum);
    for (uint32_t i = 0; i < run->levels.count; i++) {
        arb_set_d(term, run->levels.levels[i].centre);
        arb_addmul_ui(sum, term, run->levels.levels[i].width, BIS_PRECISION);
    }
    const uint64_t size = (uint64_t)run->session.layout.vertex_count + 1;
    arb_set_fmpq(term, run->session.request->lambda, BIS_PRECISION);
    arb_add_ui(term, term, 1, BIS_PRECISION);
    arb_mul_ui(term, term, size * size, BIS_PRECISION);
    arb_add_error(sum, term);
    arb_mul_2exp_si(sum, sum, -BIS_CHANCE_BITS);
    arb_clear(term);
}

static void conclude(bis_monotone_log_z *result, const integration *run, double squares) {
    const double delta = run->session.request->delta;
    arb_t lines;
    arb_t end;
    arb_init(lines);
    arb_init(end);
    integrate_lines(lines, run);
    bis_bet_bound(end, &run->bets[BIS_FROM_BELOW], delta, 2);
    arb_add(end, lines, end, BIS_PRECISION);
    result->probable.lower = bis_ball_lower(end);
    bis_bet_bound(end, &run->bets[BIS_FROM_ABOVE], delta, 2);
    arb_sub(end, lines, end, BIS_PRECISION);
    result->probable.upper = bis_ball_upper(end);
    const double low = (double)run->sums[BIS_FROM_BELOW] * run->unit;
    const double high = (double)run->sums[BIS_FROM_ABOVE] * run->unit;
    result->log_z = bis_ball_midpoint(lines) + (low + high) / 2;
    result->error_estimate = (high - low) / 2 + STANDARD_ERRORS * sqrt(squares);
    arb_clear(end);
    arb_clear(lines);
}

static void integrate(bis_monotone_log_z *result, integration *run) {
    bis_chain_session *session = &run->session;
    bis_monotone_effort *effort = &result->effort;
    const uint32_t meeting = bis_chain_await_meeting(session);
    if (bis_levels_fit(&run->levels, session, meeting) != BIS_OK) {
        return;
    }
    *effort = (bis_monotone_effort){.met = session->met, .variant = session->variant};
    double reach = 1e-300;
    for (uint32_t i = 0; i < run->levels.count; i++) {
        const bis_level *level = &run->levels.levels[i];
        effort->sweeps = level->sweeps > effort->sweeps ? level->sweeps : effort->sweeps;
        reach += bis_level_length(level) * (fabs(level->worst[0]) + fabs(level->worst[1]));
    }
    run->unit = ESTIMATE_UNIT * reach;
    bis_levels_allocate(&run->levels, effort, session);
    const bis_exposure risk = bis_levels_exposure(&run->levels, session->request->delta);
    for (int end = BIS_FROM_BELOW; end <= BIS_FROM_ABOVE; end++) {
        run->bets[end].stake = bis_best_stake(risk.worst[end], risk.squares, risk.surprise);
    }
    const bis_chain_job job = {NULL, effort->samples / BIS_BATCH_LANES, prepare, settle, run};
    if (bis_chain_session_run(session, job) == BIS_OK) {
        conclude(result, run, risk.squares);
    }
}

bis_status bis_monotone_count(bis_monotone_log_z *result, const bis_graph *graph,
                              const bis_monotone_request *request, bis_context *context) {
    integration run = {0};
    if (bis_chain_session_init(&run.session, graph, request, context) == BIS_OK) {
        integrate(result, &run);
    }
    bis_chain_session_clear(&run.session);
    return bis_status_of(context);
}
