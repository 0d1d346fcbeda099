#include "kernels/count/methods/expander/outlook.h"

#include "kernels/bounds/size_table.h"

#include <string.h>

/* On one thread. Nothing is hoped from a step that takes longer. */
static const double LONGEST_CENSUS = 100, LONGEST_SAMPLING = 40;
static const double SECONDS_PER_SET = 2e-9, SECONDS_PER_DRAWN_VERTEX = 1e-8;
/* With more edges than this, a census waits for memory, and is up to so many times slower. */
static const double EDGES_IN_CACHE = 2e6, SLOWEST_MEMORY = 5;
/* A cap must lower the excess by this factor, or larger ones will not either. */
static const double PROGRESS = 0.8;
static const double SAME_SIGMA = 1e-3; /* a change of sigma^2 / d */
/* Sampling aims at this share of the width allowed, and finds about so many times the weight of the
 * smallest polymers that are left out. */
static const double SAMPLING_SHARE = 0.2, FOUND_PER_OMITTED = 4;

static double linked_sets(uint32_t n, uint32_t d, uint32_t size) {
    mag_t count;
    mag_init(count);
    if (size <= n) {
        bis_count_linked_sets(count, n, d, size);
    }
    const double sets = mag_get_d(count);
    mag_clear(count);
    return sets;
}

double bis_census_seconds(const bis_bigraph *graph, uint32_t cap) {
    const double slowdown = fmin(1 + (double)graph->n * graph->d / EDGES_IN_CACHE, SLOWEST_MEMORY);
    return 2 * SECONDS_PER_SET * slowdown * linked_sets(graph->n, graph->d, cap + 1);
}

/* As if all the sets of a size had the neighbourhood of a tree, or of a random set if that is less.
 */
void bis_hope_for_census(bis_two_phase_error *error, const bis_expansion *facts, uint32_t cap,
                         const fmpq_t lambda, bis_context *context) {
    const double n = facts->n;
    const double d = facts->d;
    bis_census_row rows[BIS_CAP_COUNT];
    bis_census typical = {.key_length = 2, .rows = rows};
    for (uint32_t k = 1; k <= cap + 1 && k <= n; k++) {
        const double width = fmin(k * (d - 1) + 1, fmax(d, ceil(n * (1 - pow(1 - d / n, k)))));
        const double count = linked_sets(facts->n, facts->d, k);
        rows[typical.length++] = (bis_census_row){{k, (uint32_t)fmin(width, n)}, (uint64_t)count};
    }
    bis_two_phase_sharpen(error, facts, &typical, cap, lambda, context);
}

static double allowed_width(const bis_count_request *request) {
    return log1p(request->plan.eps) - log1p(-request->plan.eps);
}

bis_container_bound_request bis_outlook_bound_request(const bis_outlook *outlook, uint32_t cap) {
    const bis_expansion *facts = &outlook->facts;
    bis_container_bound_request request = bis_container_bound_defaults(
        facts->n, facts->d, facts->sigma_squared, outlook->request->lambda);
    request.max_size = cap;
    return request;
}

/* Half of delta is kept for sigma, and each side and cap has a share of the rest. */
bis_tail_sampling bis_outlook_sampling(const bis_outlook *outlook) {
    const bis_count_request *request = outlook->request;
    return (bis_tail_sampling){.allowance = SAMPLING_SHARE * fmin(1, allowed_width(request)),
                               .delta = request->plan.delta / (4 * BIS_CAP_COUNT + 1),
                               .seed = request->seed};
}

/* A set that is known to expand badly holds this much of Z, which no typical census shows. */
static double hidden_weight(const bis_profile *profile) {
    return fmin(profile->witness_weight, profile->bottleneck_weight);
}

static bool sampling_is_affordable(const bis_outlook *outlook, bis_context *context) {
    const bis_count_request *request = outlook->request;
    if (request->plan.delta == 0 || request->required >= BIS_CERTIFIED ||
        hidden_weight(outlook->profile) > allowed_width(request)) {
        return false;
    }
    const bis_container_bound_request sets = bis_outlook_bound_request(outlook, 0);
    const bis_tail_sampling sampling = bis_outlook_sampling(outlook);
    const double draws = 2 * bis_container_tail_samples(&sets, &sampling, context);
    return draws * outlook->facts.n * SECONDS_PER_DRAWN_VERTEX <= LONGEST_SAMPLING;
}

static bool makes_progress(const bis_outlook *outlook, uint32_t cap) {
    const bis_two_phase_error *now = &outlook->hopes[cap];
    const bis_two_phase_error *before = &outlook->hopes[cap - 1];
    const bool polymers_fade = now->omitted < PROGRESS * before->omitted;
    return now->excess < PROGRESS * before->excess ||
           (polymers_fade && (cap == 1 || outlook->can_sample));
}

static void fill_hopes(bis_outlook *outlook, bis_context *context) {
    for (uint32_t cap = 0; cap < BIS_CAP_COUNT && !bis_stopped(context); cap++) {
        bis_two_phase_error *hope = &outlook->hopes[cap];
        if (cap > 0 && bis_census_seconds(outlook->profile->graph, cap) > LONGEST_CENSUS) {
            return;
        }
        if (cap > 0 && bis_outlook_certifies(outlook, hope - 1)) {
            *hope = hope[-1]; /* should that cap fail after all, this one is worth a try */
            continue;
        }
        bis_hope_for_census(hope, &outlook->facts, cap, outlook->request->lambda, context);
        hope->excess = fmax(hope->excess, hidden_weight(outlook->profile));
        if (cap == 0) {
            outlook->can_sample =
                !bis_outlook_certifies(outlook, hope) && sampling_is_affordable(outlook, context);
        } else if (!makes_progress(outlook, cap)) {
            return;
        }
    }
}

bis_status bis_outlook_init(bis_outlook *outlook, const bis_profile *profile,
                            const bis_count_request *request, const bis_expansion *facts,
                            bis_context *context) {
    *outlook = (bis_outlook){.profile = profile, .request = request, .facts = *facts};
    for (uint32_t cap = 0; cap < BIS_CAP_COUNT; cap++) {
        outlook->hopes[cap] = bis_two_phase_unknown();
    }
    if (!request->sizes_only) {
        fill_hopes(outlook, context);
    }
    return bis_two_phase_errors(outlook->errors, facts, request->lambda, context);
}

bis_status bis_outlook_revise(bis_outlook *outlook, const bis_expansion *facts,
                              bis_context *context) {
    if (fabs(facts->sigma_squared - outlook->facts.sigma_squared) > SAME_SIGMA * facts->d) {
        return bis_outlook_init(outlook, outlook->profile, outlook->request, facts, context);
    }
    outlook->facts = *facts;
    return bis_two_phase_errors(outlook->errors, facts, outlook->request->lambda, context);
}

bis_two_phase_error bis_outlook_hope(const bis_outlook *outlook, uint32_t cap) {
    return bis_two_phase_lesser(outlook->errors[cap], outlook->hopes[cap]);
}

double bis_lower_gap(const bis_two_phase_error *error) {
    return error->deficit < 1 ? 2 * error->remainder - log1p(-error->deficit) : INFINITY;
}

/* The last term is the rounding of the two ends. */
double bis_outlook_width(const bis_outlook *outlook, const bis_two_phase_error *error) {
    return bis_lower_gap(error) + error->excess + 0x1p-49 * outlook->profile->bounds.upper;
}

bool bis_outlook_certifies(const bis_outlook *outlook, const bis_two_phase_error *error) {
    return bis_outlook_width(outlook, error) < allowed_width(outlook->request);
}

bool bis_outlook_sampling_certifies(const bis_outlook *outlook, const bis_two_phase_error *error) {
    bis_two_phase_error sampled = *error;
    sampled.excess = bis_outlook_sampling(outlook).allowance + FOUND_PER_OMITTED * error->omitted;
    return outlook->can_sample && bis_outlook_certifies(outlook, &sampled);
}

bool bis_outlook_hopes_to_certify(const bis_outlook *outlook, uint32_t first) {
    bool hoped = false;
    for (uint32_t cap = first; cap < BIS_CAP_COUNT; cap++) {
        const bis_two_phase_error hope = bis_outlook_hope(outlook, cap);
        hoped |= bis_outlook_certifies(outlook, &hope);
    }
    return hoped;
}

bool bis_outlook_hopes_for_guarantee(const bis_outlook *outlook, uint32_t first) {
    bool hoped = bis_outlook_hopes_to_certify(outlook, first);
    for (uint32_t cap = first; cap < BIS_CAP_COUNT; cap++) {
        hoped |= bis_outlook_sampling_certifies(outlook, &outlook->hopes[cap]);
    }
    return hoped;
}
