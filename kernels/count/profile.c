#include "kernels/count/profile.h"

#include "kernels/core/number.h"
#include "kernels/count/count.h"
#include "kernels/expansion/expansion.h"

#include <math.h>

static const double LIGHT_BOTTLENECK = 0.05;

bis_profile bis_profile_of(const bis_bigraph *graph, const fmpq_t lambda) {
    bis_profile profile = {.graph = graph,
                           .bethe = bis_bethe_of(graph->n, graph->d, lambda),
                           .bounds = bis_bounds_regular(graph->n, graph->d, lambda),
                           .sigma = NAN};
    profile.bounds.lower = fmax(profile.bounds.lower, profile.bethe.log_lower);
    arb_t log_phase;
    arb_init(log_phase);
    bis_log_one_plus(log_phase, 1, lambda);
    arb_mul_ui(log_phase, log_phase, graph->n, BIS_PRECISION);
    profile.log_phase = bis_ball_midpoint(log_phase);
    arb_clear(log_phase);
    return profile;
}

void bis_profile_examine(bis_profile *profile, const fmpq_t lambda, double seconds,
                         bis_context *context) {
    bis_context attempt;
    bis_context_init_child(&attempt, context, seconds);
    bis_spectrum spectrum = {0};
    bis_witness witness = {0};
    profile->examined = bis_spectrum_init(&spectrum, profile->graph, &attempt) == BIS_OK &&
                        bis_witness_init(&witness, profile->graph, &spectrum, &attempt) == BIS_OK;
    if (profile->examined) {
        profile->sigma = spectrum.sigma;
        const double fugacity = bis_rational_to_double(lambda);
        const bis_cut cut = witness.weakest;
        profile->bottleneck_weight = bis_bottleneck_weight(&witness, profile->graph->n, fugacity);
        profile->witness_weight =
            cut.size == 0 ? 0 : pow(1 + fugacity, (double)cut.size - cut.neighborhood_size);
    }
    bis_witness_clear(&witness);
    bis_spectrum_clear(&spectrum);
    bis_context_clear(&attempt);
}

uint32_t bis_profile_warnings(const bis_profile *profile, double eps) {
    if (!profile->examined) {
        return BIS_WARN_UNCHECKED;
    }
    return profile->bethe.two_phases && bis_profile_has_bottleneck(profile, eps)
               ? BIS_WARN_BOTTLENECK
               : 0;
}

double bis_profile_bottleneck_error(const bis_profile *profile) {
    return profile->examined && profile->bottleneck_weight < LIGHT_BOTTLENECK
               ? profile->bottleneck_weight + profile->witness_weight
               : INFINITY;
}
