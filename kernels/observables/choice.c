/* Each route runs under a child context, so its failure ends nothing: the degrees always give an
 * answer, and the result says which route it rests on. */
#include "kernels/observables/choice.h"

#include "kernels/observables/routes.h"

#include <math.h>

/* Shares of the time that is left. */
static const double GLANCE = 0.1, HALF = 0.5, MOST = 0.8;
/* With two phases Weitz's intervals soon stop narrowing. */
static const double SECONDS_ON_TWO_PHASES = 0.25;

static double seconds_left(const bis_findings *findings) {
    return fmax(0, findings->deadline - bis_clock());
}

static void take(bis_route route, bis_findings *findings, double seconds, bis_context *context) {
    bis_context attempt;
    /* A route may overrun its plan, by up to half of the margin before the deadline. */
    bis_context_init_child(&attempt, context,
                           (seconds_left(findings) + bis_seconds_left(context)) / 2);
    if (seconds > 0) {
        route(findings, seconds, &attempt);
    }
    bis_context_clear(&attempt);
}

static bool is_two_phase_formula(bis_count_method method) {
    return method == BIS_COUNT_EXPANDER || method == BIS_COUNT_CONTAINERS;
}

/* Proofs come before chances, but have only a glance until the chances have had their turn. */
static void take_every_route(bis_findings *findings, bis_context *context) {
    take(bis_observe_by_beliefs, findings, HALF * seconds_left(findings), context);
    const double glance = GLANCE * seconds_left(findings);
    take(bis_observe_by_weitz, findings,
         findings->two_phases ? fmin(glance, SECONDS_ON_TWO_PHASES) : glance, context);
    const bis_count_result *count = findings->count;
    if (count != NULL &&
        (is_two_phase_formula(count->plan.method) ||
         (count->guarantee >= BIS_CERTIFIED && count->plan.method != BIS_COUNT_WEITZ))) {
        take(bis_observe_by_near_chords, findings, HALF * seconds_left(findings), context);
    }
    take(bis_observe_by_monotone, findings, MOST * seconds_left(findings), context);
    if (!findings->two_phases) {
        take(bis_observe_by_weitz, findings, MOST * seconds_left(findings), context);
    }
}

static void take_routes_of(bis_count_method method, bis_findings *findings, bis_context *context) {
    if (method == BIS_COUNT_AUTO) {
        take_every_route(findings, context);
    } else if (method == BIS_COUNT_WEITZ) {
        take(bis_observe_by_weitz, findings, seconds_left(findings), context);
    } else if (method == BIS_COUNT_MONOTONE) {
        take(bis_observe_by_monotone, findings, seconds_left(findings), context);
    } else if (method != BIS_COUNT_DEGREES) {
        take(bis_observe_by_beliefs, findings, HALF * seconds_left(findings), context);
    }
    if (is_two_phase_formula(method)) {
        take(bis_observe_by_near_chords, findings, seconds_left(findings), context);
    }
}

bis_status bis_findings_run(bis_findings *findings, bis_context *context) {
    const bis_chance unknown = {NAN, {0, 1}, {NAN, NAN}};
    findings->occupancy = unknown;
    for (uint32_t v = 0; v < findings->graph->vertex_count; v++) {
        findings->marginals[v] = unknown;
    }
    if (bis_observe_by_degrees(findings, INFINITY, context) == BIS_OK) {
        take(bis_observe_by_far_chords, findings, GLANCE * seconds_left(findings), context);
        take_routes_of(findings->request->plan.method, findings, context);
        bis_findings_finish(findings);
    }
    return bis_status_of(context);
}
