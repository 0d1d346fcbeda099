/* Runs a variant round after round, on all the roots or on a sample. */
#ifndef BIS_WEITZ_ROUNDS_H
#define BIS_WEITZ_ROUNDS_H

#include "kernels/weitz/variants.h"

/* What a round took and gave. These steer, and prove nothing. */
typedef struct {
    uint32_t effort;
    double steps, seconds;
    double width; /* of its roots' part of ln Z */
} bis_weitz_round;

typedef struct {
    bis_weitz_job job;
    const char *variant;
    double steps; /* in all */
} bis_weitz_rounds;

/* Checks the request, and takes all the roots. Clear it even after a failure. */
bis_status bis_weitz_rounds_init(bis_weitz_rounds *rounds, const bis_graph *graph,
                                 const bis_weitz_request *request, bool in_turn,
                                 bis_context *context);
void bis_weitz_rounds_clear(bis_weitz_rounds *rounds);

/* Takes the middle root of every `stride`. */
void bis_weitz_choose_roots(bis_weitz_rounds *rounds, uint32_t stride);

/* Fills `round` and job.found. False if the round is void: either the context has failed, or the
 * round outran the steps or seconds, which is no failure. */
bool bis_weitz_run_round(bis_weitz_round *round, bis_weitz_rounds *rounds, uint32_t effort,
                         double most_steps, double most_seconds, bis_context *context);

/* Efforts whose work grows by about `factor` from one to the next. */
typedef struct {
    double factor;
    uint32_t stride; /* starts at 1 */
    double steps;    /* of the last round; 0 at first */
} bis_weitz_ladder;

/* The effort to follow one that took these steps; at most BIS_MAX_EFFORT. */
uint32_t bis_weitz_climb(bis_weitz_ladder *ladder, uint32_t effort, double steps);

/* The steps of a round that would reach the width, if it goes on falling as a power of the work. */
double bis_weitz_steps_to_reach(const bis_weitz_round *earlier, const bis_weitz_round *later,
                                double width);

#endif
