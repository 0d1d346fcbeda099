#include "kernels/count/methods.h"

#include "kernels/core/number.h"
#include "kernels/expansion/expansion.h"

#include <math.h>

static const double LIGHT_BOTTLENECK = 0.05;

bis_survey bis_survey_of(const bis_bigraph *graph, const fmpq_t lambda) {
    bis_survey survey = {.graph = graph,
                         .bethe = bis_bethe_of(graph->n, graph->d, lambda),
                         .bounds = bis_bounds_regular(graph->n, graph->d, lambda),
                         .sigma = NAN};
    survey.bounds.lower = fmax(survey.bounds.lower, survey.bethe.log_lower);
    arb_t log_phase;
    arb_init(log_phase);
    bis_log_one_plus(log_phase, 1, lambda);
    arb_mul_ui(log_phase, log_phase, graph->n, BIS_PRECISION);
    survey.log_phase = bis_ball_midpoint(log_phase);
    arb_clear(log_phase);
    return survey;
}

void bis_survey_examine(bis_survey *survey, const fmpq_t lambda, double seconds,
                        bis_context *context) {
    bis_context attempt;
    bis_context_init_child(&attempt, context, seconds);
    bis_spectrum spectrum = {0};
    bis_witness witness = {0};
    survey->examined = bis_spectrum_init(&spectrum, survey->graph, &attempt) == BIS_OK &&
                       bis_witness_init(&witness, survey->graph, &spectrum, &attempt) == BIS_OK;
    if (survey->examined) {
        survey->sigma = spectrum.sigma;
        const double fugacity = bis_rational_to_double(lambda);
        const bis_cut cut = witness.weakest;
        survey->bottleneck_weight = bis_bottleneck_weight(&witness, survey->graph->n, fugacity);
        survey->witness_weight =
            cut.size == 0 ? 0 : pow(1 + fugacity, (double)cut.size - cut.neighborhood_size);
    }
    bis_witness_clear(&witness);
    bis_spectrum_clear(&spectrum);
    bis_context_clear(&attempt);
}

uint32_t bis_survey_warnings(const bis_survey *survey, double eps) {
    if (!survey->examined) {
        return BIS_WARN_UNCHECKED;
    }
    return survey->bethe.two_phases && bis_survey_has_bottleneck(survey, eps) ? BIS_WARN_BOTTLENECK
                                                                              : 0;
}

double bis_survey_bottleneck_error(const bis_survey *survey) {
    return survey->examined && survey->bottleneck_weight < LIGHT_BOTTLENECK
               ? survey->bottleneck_weight + survey->witness_weight
               : INFINITY;
}
