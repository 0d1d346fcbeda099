/* Method `weitz`: the interval of Weitz's recursion, within the bounds that the degrees give. */
#include "kernels/weitz/weitz.h"
#include "kernels/count/method_table.h"

#include <math.h>

/* Under `auto`, what a doubling of the time must take off an estimate's interval. */
static const double LEAST_GAIN = 0.05;
/* A forecast's context has a quarter of the time that is left. `auto` drops a forecast of twice
 * that time unrun, so no more threads than the second number are counted on. */
static const double TIME_PER_FORECAST_TIME = 4, MOST_THREADS = 1.7;

/* A little less than the widest interval that certifies, to leave room for rounding. */
static double certifying_width(double eps) {
    return (log1p(eps) - log1p(-eps)) * (1 - 1e-3);
}

/* Unless it expects to certify, it is a last resort that narrows the interval. */
static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    const bis_count_request *request = job->request;
    const double seconds = bis_weitz_forecast(job->graph, request->lambda,
                                              certifying_width(request->plan.eps), context);
    const double left = TIME_PER_FORECAST_TIME * bis_count_seconds(context);
    if (!(seconds <= left * fmin(context->threads, MOST_THREADS))) {
        return INFINITY;
    }
    job->prospect = BIS_CERTIFIED;
    return seconds;
}

static bis_weitz_request request_of(const bis_count_job *job, bis_interval known, double seconds) {
    const bis_count_request *asked = job->request;
    bis_weitz_request request =
        bis_weitz_defaults(asked->lambda, certifying_width(asked->plan.eps), seconds);
    if (job->chosen_by_auto) {
        const bis_count_result *best = job->best;
        known = best != NULL ? bis_interval_meet(known, best->bounds) : known;
        request.least_gain = LEAST_GAIN;
    } else {
        request.variant = asked->variant;
        request.effort = asked->plan.effort;
    }
    request.known = (bis_weitz_interval){known.lower, known.upper};
    return request;
}

static bis_status run(bis_count_job *job, bis_context *context) {
    const double deadline = bis_clock() + bis_count_seconds(context);
    bis_count_result *result = job->result;
    bis_interval *bounds = &result->bounds;
    if (bis_count_is_trivial(job) ||
        bis_bounds_by_degrees(bounds, job->graph, job->request->lambda, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const bis_weitz_request request = request_of(job, *bounds, deadline - bis_clock());
    bis_weitz_result found;
    if (bis_weitz_log_z(&found, job->graph, &request, context) != BIS_OK) {
        return bis_status_of(context);
    }
    *bounds = bis_interval_meet(*bounds, (bis_interval){found.bounds.lower, found.bounds.upper});
    result->plan.effort = found.effort;
    result->variant = found.variant;
    /* A guess that the degrees refute says nothing. */
    const bool is_sane = bounds->lower <= found.guess && found.guess <= bounds->upper;
    result->log_z = bis_interval_nearest(
        *bounds, is_sane ? found.guess : (bounds->lower + bounds->upper) / 2, result->plan.eps);
    result->error_estimate = INFINITY;
    bis_count_conclude(result, found.is_complete
                                   ? "rounding alone makes the interval wider than eps allows"
                                   : "correlations decay too slowly for the effort spent");
    const bis_count_result *best = job->best;
    if (best != NULL && result->guarantee == BIS_ESTIMATE &&
        2 * (bounds->upper - bounds->lower) > best->bounds.upper - best->bounds.lower) {
        result->error_estimate = INFINITY; /* so that it lends its bounds, and not its value */
    }
    return BIS_OK;
}

const bis_count_method_row bis_count_by_weitz = {.name = "weitz", .forecast = forecast, .run = run};
