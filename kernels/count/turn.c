/* `auto` on one graph, taken whole.
 *
 * An exact count is tried only where its forecast gives it a chance, so a graph that is out of
 * reach gets its estimate at once. Every attempt runs under a child context, and the bounds from
 * the degrees are the last resort, so there is always an answer. */
#include "kernels/count/turn.h"

#include "kernels/exact/exact.h"

#include <math.h>

/* The forecast for an exact count, over the time there is. Below the first it is tried before
 * anything else; up to the second, with the time that the other methods leave. */
static const double SURE_FORECAST = 0.1;
static const double FAIR_FORECAST = 2;

static bool try_exact(const bis_turn *t, double seconds) {
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, seconds);
    bis_count_result exact;
    bis_count_result_init(&exact);
    const bool done = bis_count_by_exact(&exact, t->graph, t->request, &attempt) == BIS_OK;
    if (done) {
        bis_count_result_move(t->best, &exact);
    }
    bis_count_result_clear(&exact);
    bis_context_clear(&attempt);
    return done;
}

/* Until a method has succeeded, the best result's method is still `auto`. */
static bool is_better(const bis_count_result *candidate, const bis_count_result *best) {
    if (candidate->guarantee != best->guarantee) {
        return candidate->guarantee > best->guarantee;
    }
    return best->plan.method == BIS_COUNT_AUTO || candidate->error_estimate < best->error_estimate;
}

static void try_method(const bis_turn *t, bis_surveyed_method method, const bis_survey *survey,
                       double seconds) {
    bis_count_request request = *t->request;
    request.variant = NULL;
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, seconds);
    bis_count_result candidate;
    bis_count_result_init(&candidate);
    if (method(&candidate, survey, &request, &attempt) == BIS_OK &&
        is_better(&candidate, t->best)) {
        bis_count_result_move(t->best, &candidate);
    }
    bis_count_result_clear(&candidate);
    bis_context_clear(&attempt);
}

static bool is_settled(const bis_count_result *result) {
    return result->plan.method != BIS_COUNT_AUTO && result->guarantee != BIS_ESTIMATE;
}

static void try_two_phase_methods(const bis_turn *t, const bis_survey *survey) {
    if (bis_survey_has_bottleneck(survey, t->request->plan.eps)) {
        try_method(t, bis_count_by_containers, survey, bis_turn_seconds(t) * 0.8);
    }
    if (!is_settled(t->best)) {
        try_method(t, bis_count_by_expander, survey, bis_turn_seconds(t) * 0.9);
    }
    /* The Bethe value misses a phase, so it cannot beat an error of ln 2. */
    if (t->best->plan.method == BIS_COUNT_AUTO ||
        (!is_settled(t->best) && t->best->error_estimate > log(2))) {
        try_method(t, bis_count_by_bethe, survey, bis_turn_seconds(t));
    }
}

/* The bounds may certify a value near the Bethe value, though not that value itself. */
static void try_one_phase_methods(const bis_turn *t, const bis_survey *survey) {
    const double eps = t->request->plan.eps;
    const double nearest = bis_interval_nearest(survey->bounds, survey->bethe.log_z, eps);
    try_method(t, bis_count_by_bethe, survey, bis_turn_seconds(t) / 2);
    if (!is_settled(t->best) && bis_interval_certifies(survey->bounds, nearest, eps)) {
        try_method(t, bis_count_by_expander, survey, bis_turn_seconds(t));
    }
}

static void approximate(const bis_turn *t) {
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, INFINITY);
    bis_bigraph bigraph;
    const bool covered = bis_bigraph_init(&bigraph, t->graph, &attempt) == BIS_OK;
    bis_context_clear(&attempt);
    if (!covered) {
        return;
    }
    bis_survey survey = bis_survey_of(&bigraph, t->request->lambda);
    if (survey.bethe.two_phases) {
        bis_survey_examine(&survey, t->request->lambda, bis_turn_seconds(t) / 2, t->context);
        try_two_phase_methods(t, &survey);
    } else {
        try_one_phase_methods(t, &survey);
    }
    bis_bigraph_clear(&bigraph);
}

static double forecast_exact(const bis_turn *t) {
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, bis_turn_seconds(t) / 4);
    double seconds = INFINITY;
    if (bis_exact_seconds(&seconds, t->graph, t->request->lambda, &attempt) != BIS_OK) {
        seconds = INFINITY;
    }
    bis_context_clear(&attempt);
    return seconds;
}

void bis_turn_take(const bis_turn *t, bool is_easy) {
    const double forecast = is_easy ? 0 : forecast_exact(t) / fmax(bis_turn_seconds(t), 0);
    const bool sure = forecast <= SURE_FORECAST;
    const bool fair = !sure && forecast <= FAIR_FORECAST;
    if (sure && try_exact(t, bis_turn_seconds(t) * 0.8)) {
        return;
    }
    if (t->request->required != BIS_EXACT) {
        bis_turn shorter = *t;
        shorter.deadline -= fair ? bis_turn_seconds(t) * 0.75 : 0;
        approximate(&shorter);
    }
    if (fair && try_exact(t, bis_turn_seconds(t))) {
        return;
    }
    if (t->best->plan.method == BIS_COUNT_AUTO &&
        bis_count_by_degrees(t->best, t->graph, t->request, t->context) == BIS_OK &&
        t->best->guarantee == BIS_ESTIMATE) {
        t->best->reason = "an exact count is out of reach, and no other method covers this graph";
    }
}
