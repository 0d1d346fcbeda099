#include "kernels/count/methods/expander/sigma.h"

#include "kernels/core/memory.h"
#include "kernels/count/job.h"

/* A proof that can only raise the lower bound gets this many times fewer steps. */
enum { LOWER_BOUND_THRIFT = 100 };
/* The share of the interval that sigma must promise to cut off. */
static const double NOTICEABLE = 0.02;
/* Of the time and the memory, what a factorisation beyond the usual steps may be forecast to take.
 */
static const double TIME_SHARE = 0.7, MEMORY_SHARE = 0.9;

static bool narrows_upper_end(const bis_outlook *outlook) {
    const bis_profile *profile = outlook->profile;
    const double width = profile->bounds.upper - profile->bounds.lower;
    bool narrows = profile->log_phase + log(2) + bis_outlook_hope(outlook, 0).excess <
                   profile->bounds.upper - NOTICEABLE * width;
    for (uint32_t cap = 0; cap < BIS_CAP_COUNT; cap++) {
        const bis_two_phase_error hope = bis_outlook_hope(outlook, cap);
        narrows |= bis_outlook_width(outlook, &hope) < width;
    }
    return narrows || bis_outlook_hopes_for_guarantee(outlook, 0);
}

/* The Bethe value misses one of the two phases. */
static bool narrows_lower_end(const bis_outlook *outlook) {
    bool narrows = false;
    for (uint32_t cap = 1; cap < BIS_CAP_COUNT; cap++) {
        const bis_two_phase_error hope = bis_outlook_hope(outlook, cap);
        narrows |= bis_lower_gap(&hope) + hope.omitted < log(2);
    }
    return narrows;
}

static bool fits(const bis_bigraph *graph, uint64_t steps, double seconds,
                 const bis_context *context) {
    return bis_expansion_proof_seconds(graph, steps) <= TIME_SHARE * seconds * context->threads;
}

/* For a guarantee, the factorisation may go as far as time and memory allow. */
static uint64_t choose_steps(const bis_outlook *ideal, double seconds, const bis_context *context) {
    const bis_bigraph *graph = ideal->profile->graph;
    if (ideal->request->sigma_steps != BIS_ANY_SIGMA_STEPS) {
        return ideal->request->sigma_steps;
    }
    const double n = graph->n;
    const uint64_t usual = bis_expansion_default_steps(graph);
    const uint64_t whole = (uint64_t)fmin(0x1p63, fmax(n * n * n / 6, n * graph->d * graph->d) + 1);
    const bool factorize = whole > usual && bis_outlook_hopes_for_guarantee(ideal, 0) &&
                           fits(graph, whole, seconds, context) &&
                           4 * n * n <= MEMORY_SHARE * (double)bis_memory_left(context);
    return factorize ? whole : usual;
}

static void prove(bis_sigma_outlooks *outlooks, const bis_outlook *ideal, double seconds,
                  bis_context *context) {
    const bis_profile *profile = ideal->profile;
    const bis_bigraph *graph = profile->graph;
    const uint64_t steps = choose_steps(ideal, seconds, context);
    bis_expansion facts = bis_expansion_at_best(graph, profile->sigma, steps);
    bis_outlook hope = *ideal;
    if (facts.sigma_squared > ideal->facts.sigma_squared) {
        bis_outlook_revise(&hope, &facts, context);
    }
    const bool wanted = narrows_upper_end(&hope);
    const bool needs_sigma = wanted && fits(graph, steps, seconds, context);
    bis_context attempt;
    bis_context_init_child(&attempt, context, 0.9 * bis_seconds_left(context));
    bis_expansion_prove(&facts, graph, needs_sigma ? profile->sigma : graph->d,
                        needs_sigma ? steps : steps / LOWER_BOUND_THRIFT, &attempt);
    outlooks->cut_short = bis_status_of(&attempt) != BIS_OK || wanted != needs_sigma;
    bis_context_clear(&attempt);
    outlooks->sigma_upper = needs_sigma ? bis_sigma_upper(&facts) : NAN;
    if (bis_outlook_revise(&hope, &facts, context) == BIS_OK) {
        outlooks->probable = outlooks->proven = hope;
    }
}

static void test_at_random(bis_sigma_outlooks *outlooks, bis_context *context) {
    const bis_profile *profile = outlooks->proven.profile;
    const bis_count_request *request = outlooks->proven.request;
    bis_expansion facts = outlooks->proven.facts;
    const double aim = BIS_PROBABLE_SIGMA_FACTOR * profile->sigma;
    if (request->plan.delta == 0 || request->required >= BIS_CERTIFIED ||
        facts.sigma_squared <= aim * aim) {
        return;
    }
    bis_expansion_probable(&facts, profile->graph, profile->sigma, request->plan.delta / 2,
                           request->seed, context);
    bis_outlook probable;
    if (facts.sigma_squared < outlooks->proven.facts.sigma_squared &&
        bis_outlook_init(&probable, profile, request, &facts, context) == BIS_OK) {
        outlooks->probable = probable;
        outlooks->sigma_probable = bis_sigma_upper(&facts);
    }
}

static void bound_sigma(bis_sigma_outlooks *outlooks, double seconds, bis_context *context) {
    const bis_profile *profile = outlooks->proven.profile;
    const bis_expansion at_best = bis_expansion_at_best(profile->graph, profile->sigma, UINT64_MAX);
    bis_outlook ideal;
    if (bis_outlook_init(&ideal, profile, outlooks->proven.request, &at_best, context) != BIS_OK ||
        (!narrows_upper_end(&ideal) && !narrows_lower_end(&ideal))) {
        return;
    }
    prove(outlooks, &ideal, seconds, context);
    const bool promising = bis_outlook_hopes_for_guarantee(&ideal, 0);
    if (promising && !bis_outlook_hopes_for_guarantee(&outlooks->proven, 0)) {
        test_at_random(outlooks, context);
    }
    const double best_bound = outlooks->probable.facts.sigma_squared;
    outlooks->fell_short = promising && !bis_outlook_hopes_for_guarantee(&outlooks->probable, 0) &&
                           best_bound > pow(1 + NOTICEABLE, 2) * at_best.sigma_squared;
}

void bis_sigma_outlooks_init(bis_sigma_outlooks *outlooks, const bis_profile *profile,
                             const bis_count_request *request, double seconds,
                             bis_context *context) {
    bis_outlook blank = {.profile = profile,
                         .request = request,
                         .facts = bis_expansion_of_any(profile->graph->n, profile->graph->d)};
    for (uint32_t cap = 0; cap < BIS_CAP_COUNT; cap++) {
        blank.errors[cap] = blank.hopes[cap] = bis_two_phase_unknown();
    }
    *outlooks = (bis_sigma_outlooks){blank, blank, NAN, NAN, .fell_short = !profile->examined};
    if (profile->examined) {
        bis_context attempt;
        bis_context_init_child(&attempt, context, seconds);
        bound_sigma(outlooks, fmin(seconds, bis_count_seconds(context)), &attempt);
        outlooks->cut_short |= bis_status_of(&attempt) != BIS_OK;
        bis_context_clear(&attempt);
    }
}
