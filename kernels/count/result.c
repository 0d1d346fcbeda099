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
    *result = (bis_count_result){.expander = {.sigma = NAN, .sigma_upper = NAN}};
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

void bis_count_conclude(bis_count_result *result, const char *reason) {
    bis_interval *bounds = &result->bounds;
    if (result->log_z < bounds->lower || result->log_z > bounds->upper) {
        bounds->lower = fmin(bounds->lower, result->log_z);
        bounds->upper = fmax(bounds->upper, result->log_z);
    }
    const double farthest = fmax(result->log_z - bounds->lower, bounds->upper - result->log_z);
    result->error_estimate = fmin(result->error_estimate + 0x1p-51 * result->log_z, farthest);
    if (bis_interval_certifies(*bounds, result->log_z, result->plan.eps)) {
        result->guarantee = BIS_CERTIFIED;
    }
    if (result->guarantee != BIS_ESTIMATE) {
        result->warnings = 0;
        return;
    }
    result->reason = reason;
    if (result->error_estimate > result->plan.eps) {
        result->warnings |= BIS_WARN_MISSES_EPS;
    }
}

void bis_count_result_combine(bis_count_result *best, bis_count_result *other) {
    if (other->guarantee != best->guarantee ? other->guarantee > best->guarantee
                                            : other->error_estimate < best->error_estimate) {
        bis_count_result_move(best, other);
    }
}
