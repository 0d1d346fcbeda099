/* Method `monotone`: see kernels/monotone. The chains give only the probable interval; the proven
 * bounds are those of the degrees. */
#include "kernels/monotone/monotone.h"
#include "kernels/count/method_table.h"

#include <math.h>

static bis_monotone_request request_for(const bis_count_job *job, const bis_context *context) {
    const bis_count_plan *plan = &job->request->plan;
    return (bis_monotone_request){.lambda = job->request->lambda,
                                  .eps = plan->eps,
                                  .delta = plan->delta,
                                  .seed = job->request->seed,
                                  .samples = plan->samples,
                                  .sweeps = plan->sweeps,
                                  .seconds = bis_count_seconds(context),
                                  .variant = job->chosen_by_auto ? NULL : job->request->variant};
}

static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    if (job->request->required > BIS_PROBABILISTIC) {
        return NAN;
    }
    job->prospect = BIS_PROBABILISTIC;
    job->needs_delta = true;
    const bis_monotone_request request = request_for(job, context);
    return bis_monotone_seconds(job->graph, &request, context);
}

static bis_status prove_bounds(const bis_count_job *job, bis_context *context) {
    bis_context inquiry;
    bis_context_init_child(&inquiry, context, INFINITY);
    const bool regular = bis_count_needs_regular_bipartite(job, &inquiry) == BIS_OK;
    bis_context_clear(&inquiry);
    if (!regular) {
        return bis_bounds_by_degrees(&job->result->bounds, job->graph, job->request->lambda,
                                     context);
    }
    job->result->bounds = bis_count_profile(job)->bounds;
    return bis_status_of(context);
}

static const char *reason_for(const bis_monotone_effort *effort) {
    if (!effort->met) {
        return "the chains from the two sides have not met: there may be two phases, or --sweeps "
               "must be larger";
    }
    return effort->cut_short ? "the time allowed too few samples for eps"
                             : "the samples and sweeps were too few for eps";
}

static bis_status run(bis_count_job *job, bis_context *context) {
    if (bis_count_is_trivial(job) || prove_bounds(job, context) != BIS_OK) {
        return bis_status_of(context);
    }
    bis_count_result *result = job->result;
    if (fmpq_cmp_ui(job->request->lambda, BIS_MONOTONE_MAX_LAMBDA) > 0) {
        result->log_z = bis_count_nearest(result, result->bounds.lower);
        result->error_estimate = INFINITY;
        bis_count_conclude(result, "the chains are not run at a lambda above 2^20");
        return BIS_OK;
    }
    const bis_monotone_request request = request_for(job, context);
    bis_monotone_log_z chains;
    if (bis_monotone_count(&chains, job->graph, &request, context) != BIS_OK) {
        return bis_status_of(context);
    }
    result->plan.samples = chains.effort.samples;
    result->chain_sweeps = chains.effort.sweeps;
    result->variant = chains.effort.variant;
    result->probable = chains.probable;
    result->log_z = bis_count_nearest(result, chains.log_z);
    result->error_estimate = chains.error_estimate + fabs(result->log_z - chains.log_z);
    result->warnings = chains.effort.cut_short ? BIS_WARN_LIMIT : 0;
    bis_count_conclude(result, reason_for(&chains.effort));
    return BIS_OK;
}

const bis_count_method_row bis_count_by_monotone = {
    .name = "monotone", .forecast = forecast, .run = run};
