#include "kernels/count/result.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"

#include <math.h>

const char *const bis_guarantee_names[] = {"estimate", "probabilistic", "certified", "exact", NULL};
const char *const bis_count_form_names[] = {"best", "series", "resummed", NULL};
const char *const bis_count_warning_texts[] = {
    "the graph has a bottleneck: its parts can be in different phases, which this value leaves out",
    "lambda is too small for two phases at this degree, so the two-phase formula does not apply",
    "the graph or lambda is small enough for the two phases to overlap",
    "the terms of the series do not shrink",
    "the formula's value is proven wrong, and the bounds were widened to hold it",
    "there was no time or memory to look for a bottleneck",
    "the time or memory limit cut the work short",
    "the error is probably larger than eps",
    NULL};

void bis_count_result_init(bis_count_result *result) {
    *result = (bis_count_result){.expander = {.sigma = NAN, .sigma_upper = NAN},
                                 .probable = {NAN, NAN},
                                 .chance.sigma_probable = NAN};
    fmpq_init(result->value);
    fmpz_poly_init(result->polynomial);
    fmpq_init(result->containers.value);
    fmpq_init(result->containers.alpha);
    bis_warmup_init(&result->warmup);
}

void bis_count_result_clear(bis_count_result *result) {
    bis_free(result->parts);
    bis_container_sum_clear(&result->containers);
    bis_warmup_clear(&result->warmup);
    fmpz_poly_clear(result->polynomial);
    fmpq_clear(result->value);
}

void bis_count_result_move(bis_count_result *result, bis_count_result *other) {
    bis_count_result_clear(result);
    *result = *other;
    bis_count_result_init(other);
}

void bis_count_conclude_exact(bis_count_result *result) {
    fmpq_t excess;
    arb_t log_z;
    fmpq_init(excess);
    arb_init(log_z);
    fmpq_sub_ui(excess, result->value, 1);
    bis_log_one_plus(log_z, 1, excess);
    result->guarantee = BIS_EXACT;
    result->log_z = bis_ball_midpoint(log_z);
    result->bounds = bis_interval_of_ball(log_z);
    arb_clear(log_z);
    fmpq_clear(excess);
}

bis_interval bis_count_narrowest(const bis_count_result *result) {
    const bis_interval both = bis_interval_meet(result->bounds, result->probable);
    return both.lower <= both.upper ? both : result->bounds;
}

double bis_count_nearest(const bis_count_result *result, double log_z) {
    const double eps = result->plan.eps;
    const double proven = bis_interval_nearest(result->bounds, log_z, eps);
    return bis_interval_certifies(result->bounds, proven, eps)
               ? proven
               : bis_interval_nearest(bis_count_narrowest(result), log_z, eps);
}

void bis_count_move_value(bis_count_result *result, double log_z) {
    /* A step into the proven interval brings it nearer to the truth, but a further one may not. */
    const double inside = fmin(fmax(log_z, result->bounds.lower), result->bounds.upper);
    result->log_z = bis_count_nearest(result, log_z);
    result->error_estimate += fabs(result->log_z - inside);
}

static double farthest_end(bis_interval interval, double log_z) {
    return fmax(log_z - interval.lower, interval.upper - log_z);
}

void bis_count_conclude(bis_count_result *result, const char *reason) {
    bis_interval *bounds = &result->bounds;
    const double log_z = result->log_z;
    if (log_z < bounds->lower || log_z > bounds->upper) {
        bounds->lower = fmin(bounds->lower, log_z);
        bounds->upper = fmax(bounds->upper, log_z);
    }
    const bis_interval narrowest = bis_count_narrowest(result);
    result->probable = isnan(result->probable.lower) ? result->probable : narrowest;
    result->error_estimate =
        fmin(result->error_estimate + 0x1p-51 * log_z, farthest_end(narrowest, log_z));
    if (bis_interval_certifies(*bounds, log_z, result->plan.eps)) {
        result->guarantee = BIS_CERTIFIED;
    } else if (bis_interval_certifies(narrowest, log_z, result->plan.eps)) {
        result->guarantee = BIS_PROBABILISTIC;
    }
    if (result->guarantee != BIS_ESTIMATE) {
        result->warnings = 0;
        result->reason = NULL;
        return;
    }
    result->reason = reason;
    result->warnings &= ~(uint32_t)BIS_WARN_MISSES_EPS;
    if (result->error_estimate > result->plan.eps) {
        result->warnings |= BIS_WARN_MISSES_EPS;
    }
}

static bis_count_plan plan_behind(const bis_count_plan *end, const bis_count_result *result) {
    return end->method != BIS_COUNT_AUTO ? *end : result->plan;
}

static void narrow(bis_count_result *best, const bis_count_result *other) {
    if (other->bounds.lower > best->bounds.lower) {
        best->bounds.lower = other->bounds.lower;
        best->lower_plan = plan_behind(&other->lower_plan, other);
    }
    if (other->bounds.upper < best->bounds.upper) {
        best->bounds.upper = other->bounds.upper;
        best->upper_plan = plan_behind(&other->upper_plan, other);
    }
    /* Each method had its own share of delta, so their intervals hold together. */
    best->probable = bis_interval_meet(best->probable, other->probable);
    bis_count_move_value(best, best->log_z);
    bis_count_conclude(best, best->reason);
}

void bis_count_result_combine(bis_count_result *best, bis_count_result *other) {
    if (other->guarantee != best->guarantee ? other->guarantee > best->guarantee
                                            : other->error_estimate < best->error_estimate) {
        const bis_count_result worse = *best;
        *best = *other;
        *other = worse;
    }
    if (best->guarantee != BIS_EXACT) {
        narrow(best, other);
    }
}

double bis_count_sufficient_eps(const bis_count_result *result) {
    const double spare = 1.02; /* for the rounding of the ends */
    const bis_interval bounds = result->bounds;
    const bool is_movable = result->plan.form == BIS_FORM_BEST;
    const double least = is_movable ? tanh((bounds.upper - bounds.lower) / 2)
                                    : fmax(expm1(bounds.upper - result->log_z),
                                           -expm1(bounds.lower - result->log_z));
    const double needed = spare * least + 0x1p-48 * bounds.upper;
    const double scale = pow(10, 1 - floor(log10(needed)));
    const double eps = ceil(needed * scale) / scale;
    return eps < 1 && eps > result->plan.eps ? eps : NAN;
}
