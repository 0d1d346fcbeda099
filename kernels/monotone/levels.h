/* ln Z is the integral over p, from 0 to lambda / (1 + lambda), of E[U] / (1 - p), where U counts
 * the free vertices. That range is cut into levels, each with its own sweeps and samples.
 *
 * A lane draws p uniformly from its level, and its value is (U + c (|I| - p U)) / (1 - p), averaged
 * over its measured sweeps. The term in c has mean 0 and cancels most of the noise. A pilot batch
 * fits c and a line through the values; only the residuals from that line are bet on. */
#ifndef BIS_MONOTONE_LEVELS_H
#define BIS_MONOTONE_LEVELS_H

#include "kernels/monotone/session.h"

enum { BIS_MAX_LEVELS = 64 };

typedef struct {
    uint64_t first, width; /* its chances, in units */
    uint32_t sweeps, measured_sweeps;
    double control;       /* c, with 0 <= c p <= 1, so that the value grows with U and |I| */
    double centre, slope; /* of the line: its value in the middle, and its rise over the level */
    double variance;      /* of a residual, in the pilot */
    double worst[2];      /* no residual is further below 0, or above */
    double rounding;      /* more than the error of a computed residual */
    uint64_t batches;
} bis_level;

typedef struct {
    uint32_t count;
    bis_level levels[BIS_MAX_LEVELS];
} bis_levels;

/* Cuts the range, and fills in all but the batches from a pilot. `meeting` is how many sweeps
 * the copies needed at lambda. */
bis_status bis_levels_fit(bis_levels *levels, bis_chain_session *session, uint32_t meeting);

/* Sets a batch's chances, from its random words, and its sweeps. */
void bis_level_prepare(bis_chain_batch *batch, const bis_level *level);

/* A lane's value, from what is BIS_SURELY or BIS_POSSIBLY so, less the line. */
double bis_level_residual(const bis_level *level, const bis_chain_batch *batch, int end,
                          size_t lane);

static inline double bis_level_length(const bis_level *level) {
    return (double)level->width * BIS_CHANCE_UNIT;
}

/* The width of an interval for ln Z that is within eps, kept finite and positive for planning. */
double bis_allowed_width(double eps);

#endif
