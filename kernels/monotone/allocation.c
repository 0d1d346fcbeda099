#include "kernels/monotone/allocation.h"

#include "kernels/monotone/betting.h"

#include <math.h>

/* Of the width allowed, the share that the two bets' margins are planned to take. */
static const double MARGIN_SHARE = 0.88;
static const double SEARCH_STEP = 1.03;
enum { BLENDS = 5 };

bis_exposure bis_levels_exposure(const bis_levels *levels, double delta) {
    bis_exposure exposure = {.surprise = log(2 / delta)};
    for (uint32_t i = 0; i < levels->count; i++) {
        const bis_level *level = &levels->levels[i];
        const double weight = bis_level_length(level) / (double)(level->batches * BIS_BATCH_LANES);
        for (int end = BIS_FROM_BELOW; end <= BIS_FROM_ABOVE; end++) {
            exposure.worst[end] = fmax(exposure.worst[end], weight * level->worst[end]);
        }
        exposure.squares += weight * bis_level_length(level) * level->variance;
    }
    return exposure;
}

static double sweeps_of(const bis_level *level) {
    return (double)level->sweeps + level->measured_sweeps;
}

/* The range of the values asks for one division of the batches, and their variance for another.
 * `blend` goes from the first to the second. Each level gets one, and a share of the rest. Returns
 * the sweeps of them all. */
static double divide(bis_levels *levels, uint64_t batches, double blend) {
    double by_range[BIS_MAX_LEVELS + 1] = {0};
    double by_variance[BIS_MAX_LEVELS + 1] = {0};
    const uint32_t count = levels->count;
    for (uint32_t i = 0; i < count; i++) {
        const bis_level *level = &levels->levels[i];
        const double length = bis_level_length(level);
        by_range[i + 1] = by_range[i] + length * (fmax(level->worst[0], level->worst[1]) + 1e-9);
        by_variance[i + 1] =
            by_variance[i] + length * (sqrt(level->variance / sweeps_of(level)) + 1e-9);
    }
    double sweeps = 0;
    uint64_t given = 0;
    for (uint32_t i = 0; i < count; i++) {
        const double share = (1 - blend) * (by_range[i + 1] / by_range[count]) +
                             blend * (by_variance[i + 1] / by_variance[count]);
        const uint64_t due = (uint64_t)round(share * (double)(batches - count));
        levels->levels[i].batches = 1 + due - given;
        sweeps += (double)levels->levels[i].batches * sweeps_of(&levels->levels[i]);
        given = due;
    }
    return sweeps;
}

/* By bisection. One more than is ever allowed if eps is out of reach. */
static uint64_t batches_needed(bis_levels *levels, const bis_monotone_request *request,
                               double blend) {
    const double allowed = MARGIN_SHARE * bis_allowed_width(request->eps);
    uint64_t too_few = levels->count - 1;
    uint64_t enough = BIS_MONOTONE_MAX_SAMPLES / BIS_BATCH_LANES + 1;
    while ((double)enough > SEARCH_STEP * (double)too_few + 1) {
        const uint64_t batches = too_few + (enough - too_few) / 2;
        divide(levels, batches, blend);
        const bis_exposure risk = bis_levels_exposure(levels, request->delta);
        const double width = bis_expected_margin(risk.worst[0], risk.squares, risk.surprise) +
                             bis_expected_margin(risk.worst[1], risk.squares, risk.surprise);
        *(width <= allowed ? &enough : &too_few) = batches;
    }
    return enough;
}

void bis_levels_allocate(bis_levels *levels, bis_monotone_effort *effort,
                         const bis_chain_session *session) {
    if (levels->count == 0) {
        return;
    }
    double least_sweeps = INFINITY;
    double best_blend = 0;
    double needed = 1;
    for (int i = 0; i < BLENDS; i++) {
        const double blend = (double)i / BLENDS;
        const uint64_t batches = batches_needed(levels, session->request, blend);
        const double sweeps = divide(levels, batches, blend);
        if (sweeps < least_sweeps) {
            least_sweeps = sweeps;
            best_blend = blend;
            needed = (double)batches;
        }
    }
    divide(levels, bis_chain_batches(effort, session, needed, least_sweeps / needed, levels->count),
           best_blend);
}
