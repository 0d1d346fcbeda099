#include "kernels/count/methods/expander/certificate.h"

#include "kernels/bounds/two_phase_formula.h"
#include "kernels/core/random.h"

/* A further cap must shrink a gap by this factor to be worth its work. */
static const double WORTHWHILE = 0.5;
/* The seconds that a census may take if it only halves the interval, or only raises its lower end.
 */
static const double FAIR_CENSUS = 10, QUICK_CENSUS = 0.1;
static const double LARGE_PER_OMITTED = 30;

bis_certificate bis_certificate_start(const bis_profile *profile, const bis_count_request *request,
                                      double seconds, double deadline, bis_context *context) {
    bis_certificate certificate = {.deadline = deadline,
                                   .max_size = request->plan.max_size,
                                   .least_gap = log(2) / WORTHWHILE,
                                   .narrowest = bis_two_phase_unknown(),
                                   .bounds = profile->bounds,
                                   .probable = {NAN, NAN}};
    bis_sigma_outlooks_init(&certificate.outlooks, profile, request, seconds, context);
    return certificate;
}

static bis_interval narrowest_interval(const bis_certificate *certificate) {
    return bis_interval_meet(certificate->bounds, certificate->probable);
}

static bool is_guaranteed(const bis_certificate *certificate) {
    const bis_interval interval = narrowest_interval(certificate);
    const double eps = certificate->outlooks.proven.request->plan.eps;
    return bis_interval_certifies(interval, bis_interval_nearest(interval, interval.lower, eps),
                                  eps);
}

static bool narrows_much(const bis_certificate *certificate, const bis_two_phase_error *error) {
    const bis_outlook *outlook = &certificate->outlooks.probable;
    const bis_interval interval = narrowest_interval(certificate);
    return bis_outlook_width(outlook, error) < WORTHWHILE * (interval.upper - interval.lower) ||
           (!is_guaranteed(certificate) && bis_outlook_certifies(outlook, error));
}

static bool raises_lower_end(const bis_certificate *certificate, const bis_two_phase_error *error) {
    const double rounding = 0x1p-53 * certificate->bounds.lower;
    return bis_lower_gap(error) + error->omitted + rounding < WORTHWHILE * certificate->least_gap;
}

static bool census_promises(const bis_certificate *certificate, uint32_t cap) {
    const bis_outlook *outlook = &certificate->outlooks.probable;
    const bis_two_phase_error *hope = &outlook->hopes[cap];
    return bis_outlook_certifies(outlook, hope) || bis_outlook_sampling_certifies(outlook, hope) ||
           (narrows_much(certificate, hope) &&
            bis_census_seconds(outlook->profile->graph, cap) <= FAIR_CENSUS);
}

/* An interval that only just certifies would pull log_z away from the series' value. */
static bool is_cramped(const bis_certificate *certificate) {
    const bis_interval interval = narrowest_interval(certificate);
    return interval.upper - interval.lower > log1p(certificate->outlooks.proven.request->plan.eps);
}

static bool wants_census(const bis_certificate *certificate, uint32_t cap) {
    const bis_outlook *outlook = &certificate->outlooks.probable;
    const bis_outlook *proven = &certificate->outlooks.proven;
    if (outlook->request->sizes_only || cap > certificate->max_size ||
        bis_outlook_certifies(proven, &proven->errors[cap])) {
        return false;
    }
    const bool is_quick = bis_census_seconds(outlook->profile->graph, cap) <= QUICK_CENSUS;
    if (is_guaranteed(certificate)) {
        return is_quick && is_cramped(certificate) && certificate->tail_samples == 0;
    }
    return cap == 0 || census_promises(certificate, cap) ||
           (is_quick && raises_lower_end(certificate, &outlook->hopes[cap]));
}

/* Z is at most (1 + lambda)^n times the sum over the sides of Xi_0 and its tail, and Xi_0 >= 1. */
static void sample_tail(bis_certificate *certificate, uint32_t cap, bis_context *context) {
    bis_outlook *outlook = &certificate->outlooks.probable;
    const bis_bigraph sides[] = {*outlook->profile->graph,
                                 bis_bigraph_flipped(outlook->profile->graph)};
    const bis_container_bound_request sets = bis_outlook_bound_request(outlook, cap);
    bis_tail_sampling sampling = bis_outlook_sampling(outlook);
    double excess = 0;
    for (int side = 0; side < 2; side++) {
        bis_sampled_tail tail;
        sampling.seed = bis_mix(sampling.seed + 1); /* apart from the test of sigma */
        bis_container_tail_sample(&tail, &sides[side], &sets, &sampling, context);
        excess = fmax(excess, tail.weight);
        certificate->tail_samples += tail.samples;
    }
    outlook->errors[cap].excess = fmin(outlook->errors[cap].excess, excess);
    /* Weight far beyond the next polymers' lies in large ones, which a higher cap would not reach.
     */
    outlook->can_sample =
        excess < 2 * sampling.allowance + LARGE_PER_OMITTED * outlook->errors[cap].omitted;
}

static void sharpen(bis_certificate *certificate, uint32_t cap, bis_context *context) {
    bis_outlook *proven = &certificate->outlooks.proven;
    bis_outlook *probable = &certificate->outlooks.probable;
    const fmpq *lambda = proven->request->lambda;
    bis_census census;
    if (bis_two_sided_census(&census, proven->profile->graph, cap + 1, context) == BIS_OK) {
        bis_two_phase_sharpen(&proven->errors[cap], &proven->facts, &census, cap, lambda, context);
        if (isnan(certificate->outlooks.sigma_probable)) {
            probable->errors[cap] = proven->errors[cap];
        } else {
            bis_two_phase_sharpen(&probable->errors[cap], &probable->facts, &census, cap, lambda,
                                  context);
        }
    }
    bis_census_clear(&census);
    if (!bis_stopped(context) && !is_guaranteed(certificate) &&
        !bis_outlook_certifies(probable, &probable->errors[cap]) &&
        !bis_outlook_hopes_to_certify(probable, cap + 1) &&
        bis_outlook_sampling_certifies(probable, &probable->errors[cap])) {
        sample_tail(certificate, cap, context);
    }
    certificate->counted = cap;
}

/* If a limit is in the way, nothing changes but that no more censuses are tried. */
static void sharpen_within_limits(bis_certificate *certificate, uint32_t cap,
                                  bis_context *context) {
    const double seconds = cap == 0 ? INFINITY : certificate->deadline - bis_clock();
    bis_certificate trial = *certificate;
    bool done = false;
    if (bis_census_seconds(certificate->outlooks.proven.profile->graph, cap) <=
        seconds * context->threads) {
        bis_context attempt;
        bis_context_init_child(&attempt, context, seconds);
        sharpen(&trial, cap, &attempt);
        done = bis_status_of(&attempt) == BIS_OK;
        bis_context_clear(&attempt);
    }
    if (done) {
        *certificate = trial;
    } else {
        certificate->max_size = certificate->counted;
        certificate->outlooks.cut_short = true;
    }
}

static void sum_series(bis_certificate *certificate, uint32_t cap, bis_context *context) {
    const bis_outlook *proven = &certificate->outlooks.proven;
    const bis_two_phase_error *error = &certificate->outlooks.probable.errors[cap];
    const bis_bigraph sides[] = {*proven->profile->graph,
                                 bis_bigraph_flipped(proven->profile->graph)};
    const fmpq *lambda = proven->request->lambda;
    arb_ptr sums = _arb_vec_init(2);
    for (int side = 0; side < 2 && bis_status_of(context) == BIS_OK; side++) {
        bis_two_phase_series(sums + side, &sides[side], cap, lambda, proven->request->variant,
                             context);
    }
    if (bis_status_of(context) == BIS_OK) {
        certificate->bounds = bis_interval_meet(
            certificate->bounds,
            bis_two_phase_interval(sums, &proven->errors[cap], sides[0].n, lambda));
        if (!isnan(certificate->outlooks.sigma_probable) || certificate->tail_samples > 0) {
            certificate->probable = bis_interval_meet(
                certificate->probable, bis_two_phase_interval(sums, error, sides[0].n, lambda));
        }
        certificate->least_gap =
            fmin(certificate->least_gap, bis_lower_gap(error) + error->omitted);
    }
    _arb_vec_clear(sums, 2);
}

bis_status bis_certificate_extend(bis_certificate *certificate, uint32_t order,
                                  bis_context *context) {
    const bis_outlook *outlook = &certificate->outlooks.probable;
    for (; certificate->next_cap <= FLINT_MIN(order, BIS_LARGEST_CAP) && !bis_stopped(context);
         certificate->next_cap++) {
        const uint32_t cap = certificate->next_cap;
        if (wants_census(certificate, cap)) {
            sharpen_within_limits(certificate, cap, context);
        }
        const bis_two_phase_error *error = &outlook->errors[cap];
        if (bis_outlook_width(outlook, error) <=
            bis_outlook_width(outlook, &certificate->narrowest)) {
            certificate->narrowest = *error;
        }
        if (cap == 0 || narrows_much(certificate, error) || raises_lower_end(certificate, error)) {
            sum_series(certificate, cap, context);
        }
    }
    return bis_status_of(context);
}

bool bis_certificate_can_improve(const bis_certificate *certificate) {
    const bis_outlook *outlook = &certificate->outlooks.probable;
    bool can = false;
    for (uint32_t cap = certificate->next_cap; cap < BIS_CAP_COUNT; cap++) {
        can |= bis_outlook_certifies(outlook, &outlook->errors[cap]) ||
               (cap <= certificate->max_size && census_promises(certificate, cap));
    }
    return can;
}

const char *bis_certificate_shortfall(const bis_certificate *certificate) {
    const bis_outlook *outlook = &certificate->outlooks.probable;
    const bis_two_phase_error *error = &certificate->narrowest;
    const bis_two_phase_error none = {0};
    if (is_guaranteed(certificate)) {
        return "the formula's own value lies too far from the ends of the interval; form best "
               "moves it";
    }
    if (!bis_outlook_certifies(outlook, &none)) {
        return "eps is finer than log_z can show";
    }
    if (!outlook->profile->bethe.two_phases) {
        return "lambda is too small for two phases, on which the certificate rests";
    }
    if (certificate->outlooks.fell_short) {
        return "sigma could not be bounded closely enough within the limits";
    }
    if (bis_outlook_hopes_for_guarantee(
            outlook, FLINT_MIN(certificate->next_cap - 1, certificate->max_size) + 1)) {
        return "a certificate needs a higher order, and a census of larger polymers";
    }
    if (error->excess >= bis_lower_gap(error) || isinf(error->excess)) {
        return "the bound on the large polymers is too weak: the graph expands too little for this "
               "lambda";
    }
    return 2 * error->remainder >= error->deficit
               ? "the bound on the rest of the series is too wide"
               : "the two phases are not proven far enough apart";
}
