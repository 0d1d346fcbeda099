/* One code for each block of w, with blocks halved only while that gains enough.
 *
 * A code's chances add up to 1 over all the sets of its block, so the block's total is bounded by
 * its largest value and not by the sum of them. A few dozen blocks thus give a total that is lower
 * than the reference's, whatever n is. */
#include "kernels/containers/bound/variants.h"

/* The least gain in a logarithm that is worth two blocks in place of one. For single values of w
 * a share of the logarithm is added, or large graphs would need a block for every few w. */
static const double LEAST_GAIN = 0.02, LEAST_RELATIVE_GAIN = 5e-4;
/* A block this far below the largest value, as a logarithm, does not change the total. */
static const double NEGLIGIBLE = 12;
static const double SECONDS = 2e-3;

typedef struct {
    bis_container_bound_job *job;
    double largest; /* of the blocks that are finished */
    bis_context *context;
} halving;

static bool lowers(double before, double after) {
    return before - after > LEAST_GAIN + LEAST_RELATIVE_GAIN * fabs(after);
}

static bool halves_gain(bis_bound_block whole, bis_bound_block left, bis_bound_block right,
                        bool total_only) {
    if (total_only) {
        return bis_log_add(bis_block_total(left), bis_block_total(right)) <
               bis_block_total(whole) - LEAST_GAIN;
    }
    const double slope = (whole.at_last - whole.at_first) / (whole.last - whole.first);
    return lowers(whole.at_first, left.at_first) || lowers(whole.at_last, right.at_last) ||
           lowers(whole.at_first + slope * (left.last - whole.first), left.at_last) ||
           lowers(whole.at_first + slope * (right.first - whole.first), right.at_first);
}

static void cover(halving *state, const bis_fitted_code *fitted) {
    const bis_code_problem *problem = &state->job->problem;
    const bool total_only = problem->request->total_only;
    const bis_bound_block whole = fitted->estimate;
    const bool negligible = total_only && bis_block_total(whole) < state->largest - NEGLIGIBLE;
    if (whole.first < whole.last && !negligible && !bis_stopped(state->context)) {
        const uint32_t middle = whole.first + (whole.last - whole.first) / 2;
        const bis_fitted_code left = bis_code_fit(problem, whole.first, middle);
        const bis_fitted_code right = bis_code_fit(problem, middle + 1, whole.last);
        if (halves_gain(whole, left.estimate, right.estimate, total_only)) {
            cover(state, &left);
            cover(state, &right);
            return;
        }
    }
    bis_bound_block *block = bis_container_bound_extend(state->job, 1, state->context);
    if (block != NULL) {
        *block = bis_code_prove(problem, &fitted->code, whole.first, whole.last);
        state->largest = fmax(state->largest, bis_block_total(*block));
    }
}

static double forecast(bis_container_bound_job *job, double to_beat, bis_context *context) {
    (void)job, (void)to_beat, (void)context;
    return SECONDS;
}

static bis_status run(bis_container_bound_job *job, bis_context *context) {
    halving state = {job, -INFINITY, context};
    const bis_fitted_code whole = bis_code_fit(&job->problem, job->first, job->last);
    cover(&state, &whole);
    return bis_status_of(context);
}

const bis_container_bound_variant bis_container_bound_by_blocks = {
    .name = "blocks", .forecast = forecast, .run = run};
