/* Checks a request, and runs its method. */
#include "kernels/count/count.h"

#include "kernels/count/method_table.h"
#include "kernels/count/product.h"

bis_count_request bis_count_defaults(const fmpq_t lambda) {
    return (bis_count_request){.plan = {.order = BIS_ANY_ORDER,
                                        .eps = 0.01,
                                        .delta = 0.05,
                                        .max_size = BIS_ANY_SIZE,
                                        .effort = BIS_ANY_EFFORT},
                               .lambda = lambda,
                               .exact_size = BIS_DEFAULT_EXACT_SIZE,
                               .sigma_steps = BIS_ANY_SIGMA_STEPS,
                               .seed = 1};
}

static bis_status run_method(bis_count_result *result, const bis_graph *graph,
                             const bis_count_request *request, bis_context *context) {
    const bis_count_method method = request->polynomial ? BIS_COUNT_EXACT : request->plan.method;
    if (method == BIS_COUNT_AUTO) {
        return bis_count_product(result, graph, request, context);
    }
    bis_count_cache cache = {0};
    bis_count_job job = {.graph = graph, .request = request, .cache = &cache};
    bis_count_run_method(result, method, &job, context);
    bis_count_cache_clear(&cache);
    return bis_status_of(context);
}

bis_status bis_count(bis_count_result *result, const bis_graph *graph,
                     const bis_count_request *request, bis_context *context) {
    const bis_count_plan *plan = &request->plan;
    if (fmpq_sgn(request->lambda) < 0) {
        return bis_fail(context, BIS_INVALID, "lambda must not be negative");
    }
    if (!(plan->eps >= 0 && plan->eps <= 1 && plan->delta >= 0 && plan->delta <= 1)) {
        return bis_fail(context, BIS_INVALID, "eps and delta must lie between 0 and 1");
    }
    if ((size_t)plan->method > bis_count_methods->count) {
        return bis_fail(context, BIS_INVALID, "there is no method numbered %d", (int)plan->method);
    }
    if (request->polynomial && plan->method != BIS_COUNT_AUTO && plan->method != BIS_COUNT_EXACT) {
        return bis_fail(context, BIS_INVALID, "the polynomial needs method exact, not %s",
                        bis_count_method_names[plan->method]);
    }
    if (run_method(result, graph, request, context) == BIS_OK &&
        result->guarantee < request->required) {
        bis_fail(context, BIS_UNSUPPORTED,
                 "the result would be '%s', and '%s' is required; all that is proven at eps = %g "
                 "is %.17g <= log_z <= %.17g",
                 bis_guarantee_names[result->guarantee], bis_guarantee_names[request->required],
                 plan->eps, result->bounds.lower, result->bounds.upper);
    }
    return bis_status_of(context);
}
