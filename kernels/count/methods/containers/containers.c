/* Method `containers`: Theorem 3's sum (container_sum.h), held within the bounds of the profile. */
#include "kernels/count/method_table.h"

#include <math.h>

static void report(bis_count_result *result, const bis_profile *profile) {
    const bis_container_sum *sum = &result->containers;
    result->plan.order = sum->order;
    if (sum->guarantee == BIS_SUM_EXACT) {
        fmpq_set(result->value, sum->value);
        bis_count_conclude_exact(result);
        return;
    }
    result->bounds =
        bis_interval_meet(profile->bounds, (bis_interval){sum->log_lower, sum->log_upper});
    result->log_z = bis_interval_nearest(result->bounds, sum->log_z, result->plan.eps);
    result->error_estimate = sum->error_estimate + fabs(result->log_z - sum->log_z);
    result->guarantee = sum->guarantee == BIS_SUM_PROBABILISTIC ? BIS_PROBABILISTIC : BIS_ESTIMATE;
    bis_count_conclude(result,
                       sum->reason != NULL ? sum->reason : "eps is finer than log_z can show");
}

/* Only a bottleneck makes it worth a try, and then it goes first: the two-phase formula would spend
 * its time on a wrong answer. Whether there is one is found out when it runs. */
static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat, (void)context;
    const bis_profile *profile = bis_count_profile(job);
    job->needs_delta = true;
    return profile->bethe.two_phases ? 0 : NAN;
}

static bis_status run(bis_count_job *job, bis_context *context) {
    if (bis_count_is_trivial(job)) {
        return BIS_OK;
    }
    const bis_count_request *request = job->request;
    const bis_count_plan *plan = &request->plan;
    const bis_profile *profile =
        job->chosen_by_auto ? bis_count_examined_profile(job, context) : bis_count_profile(job);
    if (job->chosen_by_auto && !bis_profile_has_bottleneck(profile, plan->eps)) {
        return bis_fail(context, BIS_UNSUPPORTED, "no bottleneck was found");
    }
    const bis_container_sum_request sum_request = {
        .graph = profile->graph,
        .lambda = request->lambda,
        .alpha = request->alpha,
        .eps = plan->eps,
        .delta = plan->delta,
        .seed = request->seed,
        .order = plan->order == BIS_ANY_ORDER ? BIS_CHOOSE_ORDER : plan->order,
        .exact_size = request->exact_size,
        .shortcut = request->shortcut};
    if (bis_container_sum_init(&job->result->containers, &sum_request, context) == BIS_OK) {
        report(job->result, profile);
    }
    return bis_status_of(context);
}

const bis_count_method_row bis_count_by_containers = {.name = "containers",
                                                      .applies = bis_count_needs_regular_bipartite,
                                                      .forecast = forecast,
                                                      .run = run};
