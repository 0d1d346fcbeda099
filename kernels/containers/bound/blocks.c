/* One code for each block of w, with blocks halved only while that gains enough.
 *
 * A code's chances add up to 1 over all the sets of its block, so the block's total is bounded by
 * its largest value and not by the sum of them. A few dozen blocks thus give a total that is lower
 * than the reference's, whatever n is. */
#include "kernels/containers/bound/variants.h"

/* The least gain in a logarithm that is worth two blocks in place of one. For single values of w
 * a share of the logarithm is added, or large graphs would need a block for every few w. */
static const double LEAST_GAIN = 0.05, LEAST_RELATIVE_GAIN = 2e-3;
/* A block this far below the largest value, as a logarithm, does not change the total. */
static const double NEGLIGIBLE = 12;
static const double SECONDS = 2e-3;

typedef struct {
    bis_container_bound_job *job;
    double largest; /* of the blocks that are finished */
    bis_context *context;
} halving;

static bool is_loose_at(const bis_code_problem *problem, bis_bound_block block, uint32_t w) {
    const double slope = (block.at_last - block.at_first) / (block.last - block.first);
    const double alone = bis_code_fit(problem, w, w).estimate.at_first;
    return block.at_first + slope * (w - block.first) - alone >
           LEAST_GAIN + LEAST_RELATIVE_GAIN * fabs(alone);
}

static bool is_worth_halving(const bis_code_problem *problem, bis_bound_block whole,
                             bis_bound_block left, bis_bound_block right) {
    if (problem->request->total_only) {
        return bis_log_add(bis_block_total(left), bis_block_total(right)) <
               bis_block_total(whole) - LEAST_GAIN;
    }
    return is_loose_at(problem, whole, whole.first) || is_loose_at(problem, whole, whole.last) ||
           is_loose_at(problem, whole, left.last);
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
        if (is_worth_halving(problem, whole, left.estimate, right.estimate)) {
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
