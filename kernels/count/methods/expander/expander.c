/* Theorems 1 and 2: Z is about (1 + lambda)^n (Xi^X + Xi^Y), with each ln Xi a truncated series.
 *
 * The paper's error bounds say nothing at sizes that run, so the value is an estimate (estimate.h)
 * unless the proven interval (certificate.h) certifies it. The result for an order does not depend
 * on how that order was reached, so a run that chose it by the clock can be repeated. */
#include "kernels/count/method_table.h"
#include "kernels/count/methods/expander/certificate.h"
#include "kernels/count/methods/expander/estimate.h"

#include <math.h>
#include <string.h>

/* Terms up to this order are taken whether eps needs them or not, if n d^(2k-2) is this small. */
enum { FREE_ORDER = 3 };
static const double FREE_STEPS = 5e6;
enum { FEWEST_LOOP_TERMS = 3 };
static const double CLEAR_BARRIER = 2;
static const double CENSUS_SHARE = 0.95;     /* of the time; the rest is for the series after it */
static const double SECONDS_PER_EDGE = 1e-7; /* for a first answer */

typedef struct {
    const bis_profile *profile;
    const bis_count_request *request;
    bis_rule rule;
    /* For the last order that was finished: */
    bis_certificate certificate;
    uint32_t order;
    bis_estimate estimate;
    const char *variant;
    double series_seconds;
} expansion;

static bis_bigraph side_of(const expansion *run, int side) {
    return side == 0 ? *run->profile->graph : bis_bigraph_flipped(run->profile->graph);
}

static bis_status sum_series(bis_partial_sums *sums, const char **variant, const expansion *run,
                             uint32_t order, bis_context *context) {
    *sums = (bis_partial_sums){.form = BIS_FORM_SERIES, .order = order};
    for (int side = 0; side < 2 && order > 0 && bis_status_of(context) == BIS_OK; side++) {
        const bis_bigraph graph = side_of(run, side);
        const bis_series_request request = {.model = bis_model_defaults(&graph, &run->rule),
                                            .order = order,
                                            .variant = run->request->variant};
        double *log_xi = sums->log_xi[side];
        bis_series_estimate(log_xi + 1, variant, &request, run->request->lambda, context);
        for (uint32_t k = 1; k <= order; k++) {
            log_xi[k] += log_xi[k - 1];
        }
    }
    return bis_status_of(context);
}

static bis_status sum_loops(bis_partial_sums *sums, const expansion *run, uint32_t order,
                            bis_context *context) {
    *sums = (bis_partial_sums){.form = BIS_FORM_RESUMMED, .order = order};
    for (int side = 0; side < 2 && order > 0 && bis_status_of(context) == BIS_OK; side++) {
        const bis_bigraph graph = side_of(run, side);
        bis_series_resummed(sums->log_xi[side] + 1, &graph, order, run->request->lambda, context);
    }
    return bis_status_of(context);
}

/* Against exact counts, the resummed form is the closer one on sparse graphs whose phases are well
 * apart. It cannot use symmetry, so it does not compete with a series that does. */
static bool loops_may_help(const expansion *run, const bis_estimate *series, const char *variant) {
    const bis_bigraph *graph = run->profile->graph;
    return series->terms >= FEWEST_LOOP_TERMS && series->tail_error > run->request->plan.eps / 10 &&
           run->profile->bethe.barrier >= CLEAR_BARRIER &&
           2.0 * graph->n >= (double)graph->d * graph->d && run->request->variant == NULL &&
           run->request->rule != BIS_RULE_EXPANDING && variant != NULL &&
           strcmp(variant, "orbits") != 0;
}

static bis_estimate estimate_order(const char **variant, const expansion *run, uint32_t order,
                                   bis_context *context) {
    const bis_count_plan *plan = &run->request->plan;
    bis_partial_sums sums;
    if (plan->form == BIS_FORM_RESUMMED) {
        sum_loops(&sums, run, order, context);
    } else {
        sum_series(&sums, variant, run, order, context);
    }
    if (plan->form != BIS_FORM_BEST || bis_status_of(context) != BIS_OK) {
        return bis_estimate_at(&sums, order, run->profile, plan->eps);
    }
    const bis_estimate series = bis_estimate_best(&sums, run->profile, plan->eps);
    if (!loops_may_help(run, &series, *variant)) {
        return series;
    }
    /* It costs more for each order, and needs about one fewer. */
    sum_loops(&sums, run, order > FEWEST_LOOP_TERMS ? order - 1 : order, context);
    const bis_estimate loops = bis_estimate_at(&sums, sums.order, run->profile, plan->eps);
    return loops.tail_error < series.tail_error ? loops : series;
}

static bis_status compute_order(expansion *run, uint32_t order, bis_context *context) {
    const char *variant = NULL;
    const double start = bis_clock();
    const bis_estimate estimate = estimate_order(&variant, run, order, context);
    const double seconds = bis_clock() - start;
    bis_certificate certificate = run->certificate;
    if (bis_status_of(context) == BIS_OK &&
        bis_certificate_extend(&certificate, order, context) == BIS_OK) {
        run->order = order;
        run->estimate = estimate;
        run->certificate = certificate;
        run->variant = variant;
        run->series_seconds = seconds;
    }
    return bis_status_of(context);
}

static bool is_guaranteed(const expansion *run) {
    const double eps = run->request->plan.eps;
    const bool movable = run->request->plan.form == BIS_FORM_BEST;
    const double log_z = run->estimate.log_z;
    const bis_interval interval =
        bis_interval_meet(run->certificate.bounds, run->certificate.probable);
    return bis_interval_certifies(
        interval, movable ? bis_interval_nearest(interval, log_z, eps) : log_z, eps);
}

static bool wants_next_order(const expansion *run) {
    const bis_bigraph *graph = run->profile->graph;
    const bis_estimate *estimate = &run->estimate;
    const double eps = run->request->plan.eps;

    if (run->order < FREE_ORDER && graph->n * pow(graph->d, 2.0 * run->order) <= FREE_STEPS) {
        return true;
    }
    if (is_guaranteed(run) || run->order == BIS_MAX_ORDER) {
        return false;
    }
    if (bis_certificate_can_improve(&run->certificate)) {
        return true;
    }
    const bool stalled = (estimate->warnings & BIS_WARN_TERMS_GROW) != 0;
    const double negligible = fmax(fmax(eps - estimate->model_error, estimate->model_error / 4),
                                   0x1p-52 * estimate->log_z);
    return run->request->required == BIS_ESTIMATE && !stalled &&
           (run->order < 2 || estimate->tail_error > negligible);
}

/* Raises the order while that helps and the next one looks affordable. False if a limit decided. */
static bool choose_order(expansion *run, double deadline, bis_context *context) {
    const bis_bigraph *graph = run->profile->graph;
    double growth = fmax(2, fmin((double)graph->d * graph->d, graph->n) / 8);
    while (wants_next_order(run)) {
        const double last_seconds = run->series_seconds;
        const double start = bis_clock();
        if (start + growth * last_seconds > deadline) {
            return false;
        }
        bis_context attempt;
        bis_context_init_child(&attempt, context, deadline - start);
        const bis_status status = compute_order(run, run->order + 1, &attempt);
        if (status == BIS_UNSUPPORTED && run->order == 0) {
            bis_adopt_failure(context, &attempt);
        }
        bis_context_clear(&attempt);
        if (status != BIS_OK) {
            return status == BIS_UNSUPPORTED;
        }
        growth = last_seconds > 0.01 ? fmax(2, run->series_seconds / last_seconds) : growth;
    }
    return true;
}

static void report(bis_count_result *result, const expansion *run, bool cut_short) {
    const bis_estimate *estimate = &run->estimate;
    const bis_certificate *certificate = &run->certificate;
    const bis_sigma_outlooks *sigma = &certificate->outlooks;
    result->plan.order = run->order;
    result->plan.max_size = certificate->counted;
    result->bounds = certificate->bounds;
    result->probable = certificate->probable;
    result->log_z = estimate->log_z;
    result->error_estimate = bis_estimate_error(estimate);
    result->warnings = estimate->warnings | (cut_short || sigma->cut_short ? BIS_WARN_LIMIT : 0);
    result->variant = run->variant;
    result->expander.form = estimate->form;
    result->expander.terms = estimate->terms;
    result->expander.sigma = fmin(run->profile->sigma, sigma->sigma_upper);
    result->expander.sigma_upper = sigma->sigma_upper;
    result->chance.sigma_probable = sigma->sigma_probable;
    result->chance.tail_samples = certificate->tail_samples;
    if (result->plan.form == BIS_FORM_BEST || !isfinite(result->log_z)) {
        const bis_bethe *bethe = &run->profile->bethe; /* which is close where there is one phase */
        bis_count_move_value(result, bethe->two_phases ? estimate->log_z : bethe->log_z);
    }
    const double outside =
        fmax(result->bounds.lower - estimate->log_z, estimate->log_z - result->bounds.upper);
    if (result->log_z == estimate->log_z && outside > 0) {
        result->warnings |= BIS_WARN_OUTSIDE_BOUNDS;
        result->error_estimate += outside;
    }
    bis_count_conclude(result, bis_certificate_shortfall(certificate));
}

static bis_status expand(bis_count_result *result, const bis_profile *profile,
                         const bis_count_request *request, bis_context *context) {
    static const fmpq usual_alpha = {1, 4};
    const double seconds = bis_count_seconds(context);
    const double deadline = bis_clock() + seconds;
    const bool choosing = request->plan.order == BIS_ANY_ORDER;
    if (!choosing && request->plan.order > BIS_MAX_ORDER) {
        return bis_fail(context, BIS_INVALID, "the order must be at most %d", BIS_MAX_ORDER);
    }
    expansion run = {.profile = profile, .request = request};
    if (bis_rule_init(&run.rule, request->rule,
                      request->alpha != NULL ? request->alpha : &usual_alpha, profile->graph->n,
                      context) == BIS_OK) {
        const bool hurried = choosing || !isinf(context->deadline);
        run.certificate = bis_certificate_start(
            profile, request, hurried ? 0.8 * seconds : INFINITY,
            hurried ? bis_clock() + CENSUS_SHARE * seconds : INFINITY, context);
        if (compute_order(&run, choosing ? 0 : request->plan.order, context) == BIS_OK) {
            const bool finished = !choosing || choose_order(&run, deadline, context);
            report(result, &run, !finished);
        }
    }
    bis_rule_clear(&run.rule);
    return bis_status_of(context);
}

/* With one phase its value is the Bethe value, moved to where the bounds certify it if they do. */
static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat, (void)context;
    const bis_profile *profile = bis_count_profile(job);
    const double eps = job->request->plan.eps;
    const double nearest = bis_interval_nearest(profile->bounds, profile->bethe.log_z, eps);
    const bool helps =
        profile->bethe.two_phases || bis_interval_certifies(profile->bounds, nearest, eps);
    job->prospect = BIS_CERTIFIED;
    job->needs_delta = profile->bethe.two_phases;
    return helps ? SECONDS_PER_EDGE * (double)job->graph->edge_count : NAN;
}

static bis_status run_expander(bis_count_job *job, bis_context *context) {
    if (bis_count_is_trivial(job)) {
        return BIS_OK;
    }
    bis_count_request request = *job->request;
    request.variant = job->chosen_by_auto ? NULL : request.variant; /* it named an exact one */
    return expand(job->result, bis_count_examined_profile(job, context), &request, context);
}

const bis_count_method_row bis_count_by_expander = {.name = "expander",
                                                    .applies = bis_count_needs_regular_bipartite,
                                                    .forecast = forecast,
                                                    .run = run_expander};
