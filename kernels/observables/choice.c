/* Each route runs under a child context, so its failure ends nothing: the degrees always give an
 * answer, and the result says which route it rests on. */
#include "kernels/observables/choice.h"

#include "kernels/observables/routes.h"

#include <math.h>

/* Shares of the time that is left. */
static const double GLANCE = 0.1, HALF = 0.5, MOST = 0.8;
/* With two phases Weitz's intervals soon stop narrowing. */
static const double SECONDS_ON_TWO_PHASES = 0.25;

static double seconds_left(const bis_survey *survey) {
    return fmax(0, survey->deadline - bis_clock());
}

static void take(bis_route route, bis_survey *survey, double seconds, bis_context *context) {
    bis_context attempt;
    /* A route may overrun its plan, by up to half of the margin before the deadline. */
    bis_context_init_child(&attempt, context,
                           (seconds_left(survey) + bis_seconds_left(context)) / 2);
    if (seconds > 0) {
        route(survey, seconds, &attempt);
    }
    bis_context_clear(&attempt);
}

static bool is_two_phase_formula(bis_count_method method) {
    return method == BIS_COUNT_EXPANDER || method == BIS_COUNT_CONTAINERS;
}

/* Proofs come before chances, but have only a glance until the chances have had their turn. */
static void take_every_route(bis_survey *survey, bis_context *context) {
    take(bis_observe_by_beliefs, survey, HALF * seconds_left(survey), context);
    const double glance = GLANCE * seconds_left(survey);
    take(bis_observe_by_weitz, survey,
         survey->two_phases ? fmin(glance, SECONDS_ON_TWO_PHASES) : glance, context);
    const bis_count_result *count = survey->count;
    if (count != NULL &&
        (is_two_phase_formula(count->plan.method) ||
         (count->guarantee >= BIS_CERTIFIED && count->plan.method != BIS_COUNT_WEITZ))) {
        take(bis_observe_by_near_chords, survey, HALF * seconds_left(survey), context);
    }
    take(bis_observe_by_monotone, survey, MOST * seconds_left(survey), context);
    if (!survey->two_phases) {
        take(bis_observe_by_weitz, survey, MOST * seconds_left(survey), context);
    }
}

static void take_routes_of(bis_count_method method, bis_survey *survey, bis_context *context) {
    if (method == BIS_COUNT_AUTO) {
        take_every_route(survey, context);
    } else if (method == BIS_COUNT_WEITZ) {
        take(bis_observe_by_weitz, survey, seconds_left(survey), context);
    } else if (method == BIS_COUNT_MONOTONE) {
        take(bis_observe_by_monotone, survey, seconds_left(survey), context);
    } else if (method != BIS_COUNT_DEGREES) {
        take(bis_observe_by_beliefs, survey, HALF * seconds_left(survey), context);
    }
    if (is_two_phase_formula(method)) {
        take(bis_observe_by_near_chords, survey, seconds_left(survey), context);
    }
}

bis_status bis_survey_run(bis_survey *survey, bis_context *context) {
    const bis_chance unknown = {NAN, {0, 1}, {NAN, NAN}};
    survey->occupancy = unknown;
    for (uint32_t v = 0; v < survey->graph->vertex_count; v++) {
        survey->marginals[v] = unknown;
    }
    if (bis_observe_by_degrees(survey, INFINITY, context) == BIS_OK) {
        take(bis_observe_by_far_chords, survey, GLANCE * seconds_left(survey), context);
        take_routes_of(survey->request->plan.method, survey, context);
        bis_survey_finish(survey);
    }
    return bis_status_of(context);
}
