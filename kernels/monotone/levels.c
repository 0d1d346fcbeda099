#include "kernels/monotone/levels.h"

#include <math.h>

/* Of the width allowed, the share that copies which have not met are planned to take. */
static const double GAP_SHARE = 0.04;
/* Fewer levels are used where the pilot would otherwise take longer than about this. */
static const double PILOT_SECONDS = 4;
enum { FEWEST_LEVELS = 4 };

typedef struct {
    bis_levels *levels;
    const bis_chain_session *session;
} pilot;

double bis_allowed_width(double eps) {
    return 2 * atanh(fmin(fmax(eps, 1e-6), 0.9));
}

void bis_level_prepare(bis_chain_batch *batch, const bis_level *level) {
    batch->sweeps = level->sweeps;
    batch->measured_sweeps = level->measured_sweeps;
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        batch->chances[lane] = level->first + bis_random_below(&batch->random, level->width);
    }
}

static double value_of(double control, double chance, double occupied, double free) {
    return (free + control * (occupied - chance * free)) / (1 - chance);
}

/* Where in its level a chance lies, from -1/2 to 1/2, with mean 0. */
static double position_of(const bis_level *level, uint64_t chance) {
    return ((double)(chance - level->first) - (double)(level->width - 1) / 2) /
           (double)level->width;
}

double bis_level_residual(const bis_level *level, const bis_chain_batch *batch, int end,
                          size_t lane) {
    const uint64_t chance = batch->chances[lane];
    return value_of(level->control, (double)chance * BIS_CHANCE_UNIT,
                    (double)batch->occupied[end][lane] / batch->measured_sweeps,
                    (double)batch->free[end][lane] / batch->measured_sweeps) -
           (level->centre + level->slope * position_of(level, chance));
}

/* The residuals of a batch, halfway between the copies, with their own line taken off and added to
 * the level's. Returns their mean square. */
static double fit_line(double *residuals, bis_level *level, const bis_chain_batch *batch) {
    double x = 0, y = 0, xx = 0, xy = 0;
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        const double position = position_of(level, batch->chances[lane]);
        residuals[lane] = (bis_level_residual(level, batch, BIS_SURELY, lane) +
                           bis_level_residual(level, batch, BIS_POSSIBLY, lane)) /
                          2;
        x += position / BIS_BATCH_LANES;
        y += residuals[lane] / BIS_BATCH_LANES;
        xx += position * position / BIS_BATCH_LANES;
        xy += position * residuals[lane] / BIS_BATCH_LANES;
    }
    const double slope = xx - x * x > 1e-3 ? (xy - x * y) / (xx - x * x) : 0;
    double squares = 0;
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        residuals[lane] -= y + slope * (position_of(level, batch->chances[lane]) - x);
        squares += residuals[lane] * residuals[lane];
    }
    level->centre += y - slope * x;
    level->slope += slope;
    return squares / BIS_BATCH_LANES;
}

/* Least squares. The residuals are linear in c, so those at 0 and 1 give them all. */
static void fit_control(bis_level *level, const bis_chain_batch *batch, uint32_t max_degree) {
    double plain[BIS_BATCH_LANES];
    double controlled[BIS_BATCH_LANES];
    fit_line(plain, level, batch);
    level->control = 1;
    fit_line(controlled, level, batch);
    double covariance = 0;
    double variance = 0;
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        covariance += plain[lane] * (controlled[lane] - plain[lane]);
        variance += (controlled[lane] - plain[lane]) * (controlled[lane] - plain[lane]);
    }
    const double top = (double)(level->first + level->width) * BIS_CHANCE_UNIT;
    level->control = variance > 0 ? fmax(0, -covariance / variance) : 0;
    level->control = fmin(level->control, fmin(max_degree, 0.999 / top));
    level->variance = fit_line(controlled, level, batch);
}

/* (|I|, U) lies in the quadrilateral with these corners, and at each the value is monotone in p. */
static void bound_residuals(bis_level *level, const bis_sweep_layout *layout) {
    const double size = layout->vertex_count;
    const double degree = layout->max_degree;
    const double matching = (double)layout->edge_count / fmax(1, degree);
    const double corners[4][2] = {{0, size},
                                  {size / (degree + 1), size / (degree + 1)},
                                  {size - matching, size - matching},
                                  {size - 2 * matching, size}};
    const double ends[2] = {(double)level->first * BIS_CHANCE_UNIT,
                            (double)(level->first + level->width) * BIS_CHANCE_UNIT};
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t i = 0; i < 8; i++) {
        const double value =
            value_of(level->control, ends[i % 2], corners[i / 2][0], corners[i / 2][1]);
        least = fmin(least, value);
        most = fmax(most, value);
    }
    level->rounding = 0x1p-46 * (size * (1 + 2 * level->control) / (1 - ends[1]) +
                                 fabs(level->centre) + fabs(level->slope));
    level->worst[0] = level->centre - least + fabs(level->slope) / 2 + level->rounding;
    level->worst[1] = most - level->centre + fabs(level->slope) / 2 + level->rounding;
}

/* When a batch has just met, about one vertex in it still differed. Adds the sweeps that shrink
 * that to its share of eps, at the mean rate so far. */
static uint32_t sweeps_after_pilot(const bis_level *level, const bis_chain_session *session,
                                   uint32_t meeting) {
    const double size = session->layout.vertex_count + 1.0;
    const double relaxation = meeting / log(size * BIS_BATCH_LANES);
    const double gap = log1p(session->lambda) / BIS_BATCH_LANES *
                       (1 + level->control + 2 * (double)session->layout.edge_count / size) *
                       fmin(1, (relaxation + 0.5) / level->measured_sweeps);
    const double excess = gap / (GAP_SHARE * bis_allowed_width(session->request->eps));
    const double sweeps = meeting + ceil(relaxation * log(fmax(1, excess)));
    const bool limited = session->request->sweeps != 0 || !session->met;
    return (uint32_t)fmin(sweeps, limited ? session->sweep_limit : BIS_MONOTONE_MAX_SWEEPS);
}

static void prepare_pilot(bis_chain_batch *batch, void *state, uint64_t index, uint32_t worker) {
    (void)worker;
    const pilot *run = state;
    batch->random = bis_chain_stream(run->session, BIS_FOR_PILOT, index);
    batch->until_met = true;
    bis_level_prepare(batch, &run->levels->levels[index]);
}

static void finish_pilot(const bis_chain_batch *batch, void *state, uint64_t index) {
    const pilot *run = state;
    bis_level *level = &run->levels->levels[index];
    fit_control(level, batch, run->session->layout.max_degree);
    bound_residuals(level, &run->session->layout);
    level->sweeps = sweeps_after_pilot(level, run->session, batch->sweeps);
}

/* Equal steps of ln(1 + z), short enough for a line to fit. Near lambda, where meeting takes
 * longest, more sweeps are measured; and more still if eps is small, when the variance of a
 * value costs more than its range. */
static void cut_levels(bis_levels *levels, const bis_chain_session *session, uint32_t meeting) {
    const double length = log1p(session->lambda);
    const double affordable = PILOT_SECONDS / meeting / bis_chain_sweep_seconds(&session->layout);
    const double wanted = sqrt(session->layout.vertex_count * length) + 4 * length;
    const double count = ceil(fmin(fmax(fmin(wanted, affordable), FEWEST_LEVELS), BIS_MAX_LEVELS));
    const double patience =
        sqrt(bis_allowed_width(0.01) / bis_allowed_width(session->request->eps));
    *levels = (bis_levels){0};
    for (uint64_t first = 0, step = 1; first < session->chance; step++) {
        const double share = (double)step / count;
        const uint64_t planned = (uint64_t)(-expm1(-share * length) / BIS_CHANCE_UNIT);
        const uint64_t end = share < 1 && planned < session->chance ? planned : session->chance;
        const double measured = (3 + share * share * fmin(meeting, 160) / 4) * fmin(patience, 8);
        if (end > first) {
            levels->levels[levels->count++] =
                (bis_level){.first = first,
                            .width = end - first,
                            .sweeps = session->sweep_limit,
                            .measured_sweeps = (uint32_t)measured + 1};
            first = end;
        }
    }
}

bis_status bis_levels_fit(bis_levels *levels, bis_chain_session *session, uint32_t meeting) {
    cut_levels(levels, session, meeting);
    pilot run = {levels, session};
    return bis_chain_session_run(
        session, (bis_chain_job){NULL, levels->count, prepare_pilot, finish_pilot, &run});
}
