/* ln Z is convex in ln lambda, and its slope is the mean size of the set. So the slope lies between
 * those of the chords to a smaller and a larger lambda. Each chord needs a lower bound on ln Z at
 * lambda, and an upper bound at its other end. */
#include "kernels/observables/routes.h"

#include "kernels/core/number.h"

#include <math.h>

/* The far chords end at lambda times or over 1 + 2^k. */
enum { SHORTEST_FAR_CHORD = -4, LONGEST_FAR_CHORD = 4 };
/* The near ones at lambda times or over 1 + 1/k. */
static const double LEAST_K = 16, MOST_K = 1e6;
/* Of the width in ln Z that would just do, what eps is set to. A certificate is 2 eps wide. */
static const double EPS_PER_WIDTH = 0.25;

/* Narrows the occupancy by the chord from lambda to lambda times `ratio`. */
static void add_chord(bis_findings *findings, double log_lower, double other_upper,
                      const fmpq_t ratio) {
    arb_t slope, term;
    arb_init(slope);
    arb_init(term);
    arb_set_d(slope, other_upper);
    arb_set_d(term, log_lower);
    arb_sub(slope, slope, term, BIS_PRECISION);
    arb_set_fmpq(term, ratio, BIS_PRECISION);
    arb_log(term, term, BIS_PRECISION);
    arb_mul_ui(term, term, findings->graph->vertex_count, BIS_PRECISION);
    arb_div(slope, slope, term, BIS_PRECISION);
    bis_interval *bounds = &findings->occupancy.bounds;
    if (fmpq_cmp_ui(ratio, 1) > 0) {
        bounds->upper = fmin(bounds->upper, bis_ball_upper(slope));
    } else {
        bounds->lower = fmax(bounds->lower, bis_ball_lower(slope));
    }
    arb_clear(term);
    arb_clear(slope);
}

static void add_far_chord(bis_findings *findings, const fmpq_t ratio, bis_context *context) {
    fmpq_t other;
    fmpq_init(other);
    fmpq_mul(other, findings->request->lambda, ratio);
    bis_interval bounds;
    if (bis_bounds_by_degrees(&bounds, findings->graph, other, context) == BIS_OK) {
        add_chord(findings, findings->count->bounds.lower, bounds.upper, ratio);
    }
    fmpq_clear(other);
}

bis_status bis_observe_by_far_chords(bis_findings *findings, double seconds, bis_context *context) {
    if (findings->count == NULL || !bis_findings_lacks(findings, BIS_OBSERVE_OCCUPANCY)) {
        return BIS_OK;
    }
    const double deadline = bis_clock() + seconds;
    fmpq_t ratio;
    fmpq_init(ratio);
    for (int k = SHORTEST_FAR_CHORD; k <= LONGEST_FAR_CHORD && bis_clock() < deadline; k++) {
        fmpq_set_si(ratio, 2, 1);
        fmpq_pow_si(ratio, ratio, k);
        fmpq_add_ui(ratio, ratio, 1);
        add_far_chord(findings, ratio, context);
        fmpq_inv(ratio, ratio);
        add_far_chord(findings, ratio, context);
    }
    fmpq_clear(ratio);
    bis_findings_review(findings, BIS_OBSERVE_OCCUPANCY, "convexity");
    return bis_status_of(context);
}

typedef struct {
    bis_interval bounds;
    double log_z;
    bis_count_plan plan;
    uint32_t terms; /* two estimates that differ in these have no slope between them */
    bis_count_form form;
} reading;

static reading reading_of(const bis_count_result *count) {
    return (reading){count->bounds, count->log_z, count->plan, count->expander.terms,
                     count->expander.form};
}

/* At lambda times `ratio`. False if it failed. */
static bool read_count(reading *seen, const bis_findings *findings, bis_count_plan plan,
                       const fmpq_t ratio, double seconds, bis_context *context) {
    fmpq_t lambda;
    fmpq_init(lambda);
    fmpq_mul(lambda, findings->request->lambda, ratio);
    bis_count_request request = *findings->request;
    request.plan = plan;
    request.lambda = lambda;
    request.required = BIS_ESTIMATE;
    request.polynomial = false;
    bis_context attempt;
    bis_context_init_child(&attempt, context, seconds);
    bis_count_result count;
    bis_count_result_init(&count);
    const bool done = bis_count(&count, findings->graph, &request, &attempt) == BIS_OK;
    if (done) {
        *seen = reading_of(&count);
    }
    bis_count_result_clear(&count);
    bis_context_clear(&attempt);
    fmpq_clear(lambda);
    return done;
}

/* With intervals w wide and a size of variance V, a step h in ln lambda leaves w/h + hV/2 on each
 * side of the slope. That is least, sqrt(2wV), at h = sqrt(2w/V). */
bis_status bis_observe_by_near_chords(bis_findings *findings, double seconds,
                                      bis_context *context) {
    if (findings->count == NULL || !bis_findings_lacks(findings, BIS_OBSERVE_OCCUPANCY)) {
        return BIS_OK;
    }
    const double share = bis_chance_guess(&findings->occupancy);
    const double size = share * findings->graph->vertex_count;
    const double variance = findings->variance > 0 ? findings->variance : size * (1 - share);
    const double enough = pow(findings->request->plan.eps * size, 2) / (2 * variance);
    reading center = reading_of(findings->count);
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_one(ratio);
    if (findings->count->guarantee == BIS_CERTIFIED &&
        center.bounds.upper - center.bounds.lower > 2 * EPS_PER_WIDTH * enough) {
        bis_count_plan finer = findings->request->plan;
        finer.method = center.plan.method;
        finer.eps = fmin(finer.eps, EPS_PER_WIDTH * enough);
        read_count(&center, findings, finer, ratio, seconds / 3, context);
        center.bounds = bis_interval_meet(center.bounds, findings->count->bounds);
    }
    const double step = sqrt(2 * (center.bounds.upper - center.bounds.lower) / variance);
    const ulong k = (ulong)fmin(fmax(1 / step, LEAST_K), MOST_K);
    reading ends[2];
    bool has_slope = center.plan.method != BIS_COUNT_AUTO;
    for (ulong i = 0; i < 2; i++) {
        fmpq_set_ui(ratio, k + i, k + 1 - i);
        if (read_count(&ends[i], findings, center.plan, ratio, seconds / 3, context)) {
            add_chord(findings, center.bounds.lower, ends[i].bounds.upper, ratio);
        } else {
            has_slope = false;
        }
    }
    fmpq_clear(ratio);
    if (has_slope && ends[0].terms == ends[1].terms && ends[0].form == ends[1].form) {
        findings->occupancy.value = (ends[1].log_z - ends[0].log_z) /
                                    (2 * log1p(1.0 / (double)k) * findings->graph->vertex_count);
        findings->occupancy_standing.method = center.plan.method == BIS_COUNT_EXACT
                                                  ? "convexity"
                                                  : bis_count_method_names[center.plan.method];
    }
    bis_findings_review(findings, BIS_OBSERVE_OCCUPANCY, "convexity");
    return bis_status_of(context);
}
