#include "kernels/count/estimate.h"

#include <math.h>

static const double TAIL_SAFETY = 3;
static const double FIRST_RATIO = 0.5;
static const double LARGEST_RATIO = 0.9;
static const double OVERLAP_SAFETY = 2;

static double log_sum(const bis_partial_sums *sums, uint32_t terms) {
    const double x = sums->log_xi[0][terms];
    const double y = sums->log_xi[1][terms];
    return fmax(x, y) + log1p(exp(-fabs(x - y)));
}

static double term_size(const bis_partial_sums *sums, uint32_t k) {
    return fmax(fabs(sums->log_xi[0][k] - sums->log_xi[0][k - 1]),
                fabs(sums->log_xi[1][k] - sums->log_xi[1][k - 1]));
}

bis_estimate bis_estimate_at(const bis_partial_sums *sums, uint32_t terms, const bis_survey *survey,
                             double eps) {
    bis_estimate estimate = {.form = sums->form,
                             .terms = terms,
                             .log_z = survey->log_phase + log_sum(sums, terms),
                             .tail_error = INFINITY};
    if (terms > 0) {
        const double last = term_size(sums, terms);
        const double ratio = terms == 1 ? FIRST_RATIO : last / term_size(sums, terms - 1);
        const double r = fmin(ratio, LARGEST_RATIO);
        estimate.tail_error = TAIL_SAFETY * last * r / (1 - r);
    }
    estimate.model_error = OVERLAP_SAFETY * exp(-survey->bethe.barrier) + bis_survey_bottleneck_error(survey);
    (void)eps;
    return estimate;
}

bis_estimate bis_estimate_best(const bis_partial_sums *sums, const bis_survey *survey, double eps) {
    bis_estimate best = bis_estimate_at(sums, 0, survey, eps);
    for (uint32_t terms = 1; terms <= sums->order; terms++) {
        const bis_estimate next = bis_estimate_at(sums, terms, survey, eps);
        best = next.tail_error <= best.tail_error ? next : best;
    }
    return best;
}
