/* The routes that ask another kernel about each vertex. */
#include "kernels/observables/routes.h"

#include "kernels/core/memory.h"
#include "kernels/count/methods/bethe/phases.h"
#include "kernels/monotone/monotone.h"
#include "kernels/weitz/weitz.h"

#include <math.h>

/* Of the error allowed, what a kernel is asked for. */
static const double AIM = 0.98;

bis_status bis_observe_by_beliefs(bis_findings *findings, double seconds, bis_context *context) {
    const uint32_t size = findings->graph->vertex_count;
    const bis_phases_request request = {.lambda = findings->request->lambda,
                                        .seconds = seconds,
                                        .marginals = bis_alloc(context, size, sizeof(double))};
    bis_phases phases;
    if (request.marginals != NULL &&
        bis_phases_of(&phases, findings->graph, &request, context) == BIS_OK) {
        double sum = 0;
        for (uint32_t v = 0; v < size; v++) {
            sum += findings->marginals[v].value = request.marginals[v];
        }
        findings->occupancy.value = sum / size;
        findings->variance = phases.variance;
        findings->two_phases = phases.two_phases;
        bis_standing *const standings[] = {&findings->occupancy_standing,
                                           &findings->marginals_standing};
        for (size_t i = 0; i < 2; i++) {
            if (standings[i]->guarantee == BIS_ESTIMATE) {
                standings[i]->method = "bethe";
            }
        }
    }
    bis_free(request.marginals);
    return bis_status_of(context);
}

/* What the occupancy's relative error comes to, erring on the small side. */
static double error_in_occupancy(const bis_findings *findings) {
    const bis_chance *occupancy = &findings->occupancy;
    const double low = isnan(occupancy->value)
                           ? occupancy->bounds.lower
                           : fmax(occupancy->bounds.lower, 0.85 * bis_chance_guess(occupancy));
    return AIM * findings->request->plan.eps * low;
}

bis_status bis_observe_by_weitz(bis_findings *findings, double seconds, bis_context *context) {
    const bool for_occupancy = bis_findings_lacks(findings, BIS_OBSERVE_OCCUPANCY);
    if (!for_occupancy && !bis_findings_lacks(findings, BIS_OBSERVE_MARGINALS)) {
        return BIS_OK;
    }
    const uint32_t size = findings->graph->vertex_count;
    const double error =
        for_occupancy ? error_in_occupancy(findings) : AIM * findings->request->plan.eps;
    bis_weitz_request request = bis_weitz_defaults(findings->request->lambda, 2 * error, seconds);
    if (findings->request->plan.method == BIS_COUNT_WEITZ) {
        request.variant = findings->request->variant;
        request.effort = findings->request->plan.effort;
    }
    bis_weitz_interval *found = bis_alloc(context, size, sizeof *found);
    if (found != NULL &&
        bis_weitz_marginals(found, NULL, findings->graph, &request, context) == BIS_OK) {
        for (uint32_t v = 0; v < size; v++) {
            bis_interval *bounds = &findings->marginals[v].bounds;
            *bounds = bis_interval_meet(*bounds, (bis_interval){found[v].lower, found[v].upper});
        }
        bis_findings_review(findings, BIS_OBSERVE_BOTH, "weitz");
    }
    bis_free(found);
    return bis_status_of(context);
}

/* Where the chains met, the middle of their interval is the best estimate. Where they did not, it
 * spans both phases and is of no use. */
static void take_probable(bis_chance *chance, bis_interval probable, bool met) {
    if (met) {
        chance->probable = probable;
        chance->value = NAN;
    }
}

/* One run for each, since each claim has its own delta and its own kind of error. */
bis_status bis_observe_by_monotone(bis_findings *findings, double seconds, bis_context *context) {
    const bis_graph *graph = findings->graph;
    const bis_count_plan *plan = &findings->request->plan;
    const double deadline = bis_clock() + seconds;
    const bool for_marginals = bis_findings_lacks(findings, BIS_OBSERVE_MARGINALS);
    bis_monotone_request request = {.lambda = findings->request->lambda,
                                    .eps = error_in_occupancy(findings),
                                    .delta = plan->delta,
                                    .seed = findings->request->seed,
                                    .seconds = for_marginals ? seconds / 2 : seconds};
    if (plan->method == BIS_COUNT_MONOTONE) {
        request.variant = findings->request->variant;
        request.samples = plan->samples;
        request.sweeps = plan->sweeps;
    }
    bis_monotone_occupancy found = {.effort.met = true};
    if (bis_findings_lacks(findings, BIS_OBSERVE_OCCUPANCY) &&
        bis_monotone_marginals(&found, NULL, graph, &request, context) == BIS_OK) {
        take_probable(&findings->occupancy, found.occupancy, found.effort.met);
        bis_findings_review(findings, BIS_OBSERVE_OCCUPANCY, "monotone");
    }
    request.eps = AIM * plan->eps;
    request.seconds = deadline - bis_clock();
    bis_interval *probable = for_marginals && found.effort.met && !bis_stopped(context)
                                 ? bis_alloc(context, graph->vertex_count, sizeof *probable)
                                 : NULL;
    if (probable != NULL &&
        bis_monotone_marginals(&found, probable, graph, &request, context) == BIS_OK) {
        for (uint32_t v = 0; v < graph->vertex_count; v++) {
            take_probable(&findings->marginals[v], probable[v], found.effort.met);
        }
        bis_findings_review(findings, BIS_OBSERVE_MARGINALS, "monotone");
    }
    bis_free(probable);
    return bis_status_of(context);
}
