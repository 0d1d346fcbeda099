/* Method `holder`: the degrees' bounds, with Hölder's inequality over blocks for the upper one. Its
 * effort is the size of a block. It is of use where no method comes near the value. */
#include "kernels/bounds/holder.h"
#include "kernels/count/method_table.h"

#include <math.h>

enum { FALLBACK_GAP = 4 };
static const double SECONDS_PER_EDGE = 3e-6, SECONDS_PER_STATE = 2.5e-7;
/* Each vertex more in a block doubles the time and gains a few percent, so it stops about here. */
static const double SECONDS_UNDER_AUTO = 0.8, SECONDS_ALONE = 15;
/* Of the gap that the degrees leave above the best lower bound, more than it is seen to close. */
static const double MOST_GAIN = 0.8;

static double seconds_for(const bis_graph *graph, uint32_t size) {
    return (double)graph->edge_count * (SECONDS_PER_EDGE + ldexp(SECONDS_PER_STATE, (int)size));
}

/* 0 if there is no time for any. */
static uint32_t choose_size(const bis_count_job *job, const bis_context *context) {
    const double most = bis_count_seconds(context) / 2;
    const double enough = fmin(most, job->chosen_by_auto ? SECONDS_UNDER_AUTO : SECONDS_ALONE);
    uint32_t size = 0;
    while (size < BIS_MAX_BLOCK_SIZE &&
           seconds_for(job->graph, size + 1) <= (size < 2 ? most : enough)) {
        size++;
    }
    return size;
}

/* A smaller size goes first, in case the chosen one runs out of time or memory. */
static double bound_in_time(bis_count_job *job, bis_context *context) {
    const uint32_t chosen = choose_size(job, context);
    double best = INFINITY;
    job->result->plan.effort = 0;
    bis_context attempt;
    bis_context_init_child(&attempt, context, bis_count_seconds(context));
    for (uint32_t size = chosen > FALLBACK_GAP ? chosen - FALLBACK_GAP : chosen;
         size > 0 && size <= chosen; size += FALLBACK_GAP) {
        double upper = INFINITY;
        if (bis_bound_by_holder(&upper, job->graph, job->request->lambda, size, &attempt) !=
            BIS_OK) {
            job->result->warnings |= BIS_WARN_LIMIT;
        } else if (upper < best) {
            best = upper;
            job->result->plan.effort = size;
        }
    }
    bis_context_clear(&attempt);
    return best;
}

static bis_status run(bis_count_job *job, bis_context *context) {
    bis_count_result *result = job->result;
    const bis_count_result *best = job->best;
    const fmpq *lambda = job->request->lambda;
    if (bis_count_is_trivial(job) ||
        bis_bounds_by_degrees(&result->bounds, job->graph, lambda, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (best != NULL && best->bounds.upper - best->bounds.lower <
                            (1 - MOST_GAIN) * (result->bounds.upper - best->bounds.lower)) {
        return bis_fail(context, BIS_UNSUPPORTED, "the interval is too narrow for it to help");
    }
    double upper = INFINITY;
    if (job->chosen_by_auto || result->plan.effort == BIS_ANY_EFFORT) {
        upper = bound_in_time(job, context);
    } else if (result->plan.effort > 0) {
        bis_bound_by_holder(&upper, job->graph, lambda, result->plan.effort, context);
    }
    if (bis_status_of(context) != BIS_OK) {
        return bis_status_of(context);
    }
    result->bounds.upper = fmin(result->bounds.upper, upper);
    const double middle = (result->bounds.lower + result->bounds.upper) / 2;
    result->log_z = bis_interval_nearest(result->bounds, middle, result->plan.eps);
    result->error_estimate = INFINITY;
    bis_count_conclude(result, "this is only the middle of two bounds");
    if (best != NULL && result->guarantee == BIS_ESTIMATE) {
        result->error_estimate = INFINITY; /* so that it lends its bound, and not its value */
    }
    return BIS_OK;
}

static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)job, (void)to_beat, (void)context;
    return INFINITY;
}

const bis_count_method_row bis_count_by_holder = {
    .name = "holder", .forecast = forecast, .run = run};
