/* The tail is guessed as a geometric series. On real graphs the ratio of terms creeps upwards with
 * the order, so its square root is used. */
#include "kernels/count/methods/expander/estimate.h"

#include <math.h>

static const double TAIL_SAFETY = 1.5;
static const double UNKNOWN_RATIO = 0.4;
static const double STALLED_RATIO = 0.85;
/* A term that falls this far below the trend of the two before it has cancelled by chance. */
static const double CANCELLATION = 0.25;
/* Of exp(-barrier), which is about the weight of the sets that lie between the phases. */
static const double OVERLAP_SHARE = 0.25;

static double log_sum(const bis_partial_sums *sums, uint32_t terms) {
    const double x = sums->log_xi[0][terms];
    const double y = sums->log_xi[1][terms];
    return fmax(x, y) + log1p(exp(-fabs(x - y)));
}

/* Term k of the side where it is larger. The resummed form's first term is of another kind than the
 * rest, and sets no trend. */
static double trend_term(const bis_partial_sums *sums, uint32_t k) {
    return k == 0 || (k == 1 && sums->form == BIS_FORM_RESUMMED)
               ? 0
               : fmax(fabs(sums->log_xi[0][k] - sums->log_xi[0][k - 1]),
                      fabs(sums->log_xi[1][k] - sums->log_xi[1][k - 1]));
}

static double ratio_at(const bis_partial_sums *sums, uint32_t k) {
    const double before = k == 0 ? 0 : trend_term(sums, k - 1);
    return before > 0 ? trend_term(sums, k) / before : UNKNOWN_RATIO;
}

static double guess_tail(const bis_partial_sums *sums, uint32_t terms) {
    /* No loop of this size says nothing about larger ones. */
    if (terms == 0 || (sums->form == BIS_FORM_RESUMMED && trend_term(sums, terms) == 0)) {
        return INFINITY;
    }
    double last = trend_term(sums, terms);
    double ratio = ratio_at(sums, terms);
    if (terms >= 3) {
        const double trend = CANCELLATION * fmin(1, ratio_at(sums, terms - 1));
        last = fmax(last, trend * trend_term(sums, terms - 1));
        ratio = fmax(ratio, trend);
    }
    const double damping = sqrt(fmin(ratio, STALLED_RATIO));
    return TAIL_SAFETY * last * damping / (1 - damping);
}

static bool is_finite_through(const bis_partial_sums *sums, uint32_t terms) {
    return isfinite(sums->log_xi[0][terms]) && isfinite(sums->log_xi[1][terms]);
}

bis_estimate bis_estimate_at(const bis_partial_sums *sums, uint32_t terms,
                             const bis_profile *profile, double eps) {
    const bool two_phases = profile->bethe.two_phases;
    const bool finite = is_finite_through(sums, sums->order);
    const double overlap = two_phases ? OVERLAP_SHARE * exp(-profile->bethe.barrier) : INFINITY;
    bis_estimate estimate = {.form = sums->form,
                             .terms = terms,
                             .log_z = profile->log_phase + log_sum(sums, terms),
                             .tail_error = is_finite_through(sums, terms) ? guess_tail(sums, terms)
                                                                          : INFINITY,
                             .model_error = overlap + bis_profile_bottleneck_error(profile)};
    estimate.warnings |= !two_phases ? BIS_WARN_ONE_PHASE : overlap > eps ? BIS_WARN_OVERLAP : 0;
    estimate.warnings |= bis_profile_warnings(profile, eps);
    if (!finite || ratio_at(sums, sums->order) > STALLED_RATIO) {
        estimate.warnings |= BIS_WARN_TERMS_GROW;
    }
    return estimate;
}

bis_estimate bis_estimate_best(const bis_partial_sums *sums, const bis_profile *profile,
                               double eps) {
    bis_estimate best = bis_estimate_at(sums, 0, profile, eps);
    for (uint32_t terms = 1; terms <= sums->order && is_finite_through(sums, terms); terms++) {
        if (ratio_at(sums, terms) > 1) {
            best.warnings |= BIS_WARN_TERMS_GROW;
            best.tail_error = fmax(best.tail_error, TAIL_SAFETY * trend_term(sums, terms));
            break;
        }
        best = bis_estimate_at(sums, terms, profile, eps);
    }
    return best;
}
