/* Method `containers`: Theorem 3's sum (container_sum.h), held within the bounds of the survey. */
#include "kernels/count/methods.h"

#include <math.h>

static void report(bis_count_result *result, const bis_survey *survey) {
    const bis_container_sum *sum = &result->containers;
    result->plan.order = sum->order;
    if (sum->guarantee == BIS_SUM_EXACT) {
        fmpq_set(result->value, sum->value);
        bis_count_conclude_exact(result);
        return;
    }
    result->bounds =
        bis_interval_meet(survey->bounds, (bis_interval){sum->log_lower, sum->log_upper});
    result->log_z = bis_interval_nearest(result->bounds, sum->log_z, result->plan.eps);
    result->error_estimate = sum->error_estimate + fabs(result->log_z - sum->log_z);
    result->guarantee = sum->guarantee == BIS_SUM_PROBABILISTIC ? BIS_PROBABILISTIC : BIS_ESTIMATE;
    bis_count_conclude(result,
                       sum->reason != NULL ? sum->reason : "eps is finer than log_z can show");
}

bis_status bis_count_by_containers(bis_count_result *result, const bis_survey *survey,
                                   const bis_count_request *request, bis_context *context) {
    const bis_count_plan *plan = &request->plan;
    const bis_container_sum_request sum_request = {
        .graph = survey->graph,
        .lambda = request->lambda,
        .alpha = request->alpha,
        .eps = plan->eps,
        .delta = plan->delta,
        .seed = request->seed,
        .order = plan->order == BIS_ANY_ORDER ? BIS_CHOOSE_ORDER : plan->order,
        .exact_size = request->exact_size,
        .shortcut = request->shortcut};
    result->plan = *plan;
    result->plan.method = BIS_COUNT_CONTAINERS;
    if (bis_container_sum_init(&result->containers, &sum_request, context) == BIS_OK) {
        report(result, survey);
    }
    return bis_status_of(context);
}
