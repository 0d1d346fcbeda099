/* Runs a variant round after round, and works out the next effort from the last two. */
#ifndef BIS_WEITZ_ROUNDS_H
#define BIS_WEITZ_ROUNDS_H

#include "kernels/weitz/variants.h"

/* Of the default variant, on one thread. */
#define BIS_WEITZ_SECONDS_PER_STEP 4e-9

typedef struct {
    uint32_t effort;
    double steps, seconds;
    double width; /* the caller's to set */
} bis_weitz_round;

typedef struct {
    bis_weitz_job job;
    const char *variant;
    bis_weitz_round last, previous;
    uint32_t count;
    double steps; /* in all */
} bis_weitz_rounds;

/* Checks the request. The roots are 0, stride, 2 stride and so on. Clear it even after a failure.
 */
bis_status bis_weitz_rounds_init(bis_weitz_rounds *rounds, const bis_graph *graph,
                                 const bis_weitz_request *request, bool in_turn, uint32_t stride,
                                 bis_context *context);
void bis_weitz_rounds_clear(bis_weitz_rounds *rounds);

/* Fills job.found. False if the round is void: either the context has failed, or the round outran
 * the seconds or job.step_limit, which is a failure only in the first round. */
bool bis_weitz_run_round(bis_weitz_rounds *rounds, uint32_t effort, double seconds,
                         bis_context *context);

/* The factor of work over the last round's that would bring its width down to this one. */
double bis_weitz_factor_to_reach(const bis_weitz_rounds *rounds, double width);

/* The most effort that should take at most `factor` times the last round's work, or a cautious step
 * towards it. It is the last effort again if no more would fit. */
uint32_t bis_weitz_effort_within(const bis_weitz_rounds *rounds, double factor);

#endif
