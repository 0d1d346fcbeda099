/* Checks a request, and runs its method. The methods that only wrap another kernel are here too. */
#include "kernels/count/methods.h"

#include "kernels/exact/exact.h"
#include "kernels/expansion/expansion.h"

#include <math.h>

static const double DEFAULT_SECONDS = 60;
static const double PLANNED_SHARE = 0.85; /* of the time that is left */
static const double CYCLE_SAFETY = 1.5;
static const double SECOND_PHASE = 0.75; /* ln 2, and a little to spare */

bis_count_request bis_count_defaults(const fmpq_t lambda) {
    return (bis_count_request){.plan = {.order = BIS_ANY_ORDER, .eps = 0.01, .delta = 0.05},
                               .lambda = lambda,
                               .exact_size = BIS_DEFAULT_EXACT_SIZE,
                               .sigma_steps = BIS_SIGMA_STEPS,
                               .seed = 1};
}

double bis_count_seconds(const bis_context *context) {
    return isinf(context->deadline) ? DEFAULT_SECONDS : PLANNED_SHARE * bis_seconds_left(context);
}

bis_status bis_count_by_exact(bis_count_result *result, const bis_graph *graph,
                              const bis_count_request *request, bis_context *context) {
    result->plan = request->plan;
    result->plan.method = BIS_COUNT_EXACT;
    if (!request->polynomial) {
        bis_exact_count(result->value, &result->variant, graph, request->lambda, request->variant,
                        context);
    } else if (bis_exact_polynomial(result->polynomial, &result->variant, graph, request->variant,
                                    context) == BIS_OK) {
        fmpz_poly_evaluate_fmpq(result->value, result->polynomial, request->lambda);
    }
    if (bis_status_of(context) == BIS_OK) {
        bis_count_conclude_exact(result);
    }
    return bis_status_of(context);
}

static bis_status count_by_warmup(bis_count_result *result, const bis_graph *graph,
                                  const bis_count_request *request, bis_context *context) {
    result->plan = request->plan;
    result->variant = request->variant;
    if (bis_warmup_count(&result->warmup, graph, request->lambda, request->variant, context) ==
        BIS_OK) {
        fmpq_set(result->value, result->warmup.z);
        bis_count_conclude_exact(result);
    }
    return bis_status_of(context);
}

bis_status bis_count_by_degrees(bis_count_result *result, const bis_graph *graph,
                                const bis_count_request *request, bis_context *context) {
    result->plan = request->plan;
    result->plan.method = BIS_COUNT_DEGREES;
    if (bis_bounds_by_degrees(&result->bounds, graph, request->lambda, context) == BIS_OK) {
        result->log_z = bis_interval_nearest(
            result->bounds, (result->bounds.lower + result->bounds.upper) / 2, request->plan.eps);
        result->error_estimate = INFINITY;
        bis_count_conclude(result, "only the vertices' degrees were used");
    }
    return bis_status_of(context);
}

/* The Bethe value leaves out the cycles, the second phase, and any mixture of the phases. */
bis_status bis_count_by_bethe(bis_count_result *result, const bis_survey *survey,
                              const bis_count_request *request, bis_context *context) {
    const bis_bethe *bethe = &survey->bethe;
    result->plan = request->plan;
    result->plan.method = BIS_COUNT_BETHE;
    result->log_z = bethe->log_z;
    result->bounds = (bis_interval){bethe->log_lower, survey->bounds.upper};
    bis_context attempt;
    bis_context_init_child(&attempt, context, bis_count_seconds(context));
    double cycles = 0;
    const bool weighed = bis_bethe_cycle_weight(&cycles, bethe, survey->graph, &attempt) == BIS_OK;
    bis_context_clear(&attempt);
    result->error_estimate = weighed ? CYCLE_SAFETY * cycles : INFINITY;
    if (bethe->two_phases) {
        result->error_estimate += SECOND_PHASE + bis_survey_bottleneck_error(survey);
        result->warnings = bis_survey_warnings(survey, request->plan.eps);
    }
    bis_count_conclude(result, "the Bethe value ignores the graph's cycles");
    return bis_status_of(context);
}

static bis_status count_regular_bipartite(bis_count_result *result, bis_surveyed_method method,
                                          const bis_graph *graph, const bis_count_request *request,
                                          bis_context *context) {
    bis_bigraph bigraph;
    if (bis_bigraph_init(&bigraph, graph, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (fmpq_is_zero(request->lambda)) {
        result->plan = request->plan;
        result->plan.order = 0;
        fmpq_one(result->value);
        bis_count_conclude_exact(result);
    } else {
        bis_survey survey = bis_survey_of(&bigraph, request->lambda);
        bis_survey_examine(&survey, request->lambda, bis_count_seconds(context) / 2, context);
        method(result, &survey, request, context);
    }
    bis_bigraph_clear(&bigraph);
    return bis_status_of(context);
}

static bis_status run_method(bis_count_result *result, const bis_graph *graph,
                             const bis_count_request *request, bis_context *context) {
    switch (request->plan.method) {
    case BIS_COUNT_AUTO:
        break;
    case BIS_COUNT_EXACT:
        return bis_count_by_exact(result, graph, request, context);
    case BIS_COUNT_WARMUP:
        return count_by_warmup(result, graph, request, context);
    case BIS_COUNT_EXPANDER:
        return count_regular_bipartite(result, bis_count_by_expander, graph, request, context);
    case BIS_COUNT_CONTAINERS:
        return count_regular_bipartite(result, bis_count_by_containers, graph, request, context);
    case BIS_COUNT_BETHE:
        return count_regular_bipartite(result, bis_count_by_bethe, graph, request, context);
    case BIS_COUNT_DEGREES:
        return bis_count_by_degrees(result, graph, request, context);
    }
    return request->polynomial ? bis_count_by_exact(result, graph, request, context)
                               : bis_count_by_auto(result, graph, request, context);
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
