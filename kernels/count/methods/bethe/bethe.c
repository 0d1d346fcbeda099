/* Method `bethe`: the Bethe value, which leaves out the cycles, the second phase, and any mixture
 * of the phases. */
#include "kernels/core/memory.h"
#include "kernels/count/method_table.h"

#include <math.h>

enum { LONGEST_CYCLE = 24, MOST_ROOTS = 256 };
static const double EDGE_VISITS = 5e7;
static const double CYCLE_SAFETY = 1.5;
static const double SECOND_PHASE = 0.75; /* ln 2, and a little to spare */

/* Sums r^k / 2k over the walks of k edges from a root in X back to it that never turn straight
 * back. Their counts obey W_(k+1) = A W_k - (d-1) W_(k-1), with d for d - 1 at k = 1. `on` holds
 * r^k W_k for the latest k that ends on each side. */
static double closed_walks(double *const on[2], const bis_bigraph *graph, uint32_t root, double r,
                           bis_context *context) {
    for (uint32_t v = 0; v < graph->n; v++) {
        on[0][v] = v == root;
        on[1][v] = 0;
    }
    double sum = 0;
    for (uint32_t k = 1; k <= LONGEST_CYCLE && !bis_stopped(context); k++) {
        const uint32_t *neighbors = k % 2 == 0 ? graph->x_neighbors : graph->y_neighbors;
        const double returns = k == 2 ? graph->d : graph->d - 1;
        for (size_t v = 0; v < graph->n; v++) {
            double arrivals = 0;
            for (uint32_t i = 0; i < graph->d; i++) {
                arrivals += on[(k + 1) % 2][neighbors[v * graph->d + i]];
            }
            on[k % 2][v] = r * (arrivals - r * returns * on[k % 2][v]);
        }
        sum += k % 2 == 0 && k > 2 ? fmax(0, on[0][root]) / (2 * k) : 0;
    }
    return sum;
}

/* An estimate of what the cycles add to ln Z; INFINITY if their series diverges.
 * Short cycles are counted at a sample of roots. A sample can miss the few that a random graph has,
 * about (d-1)^k / k of each even length k, so those are added whole. */
static bis_status weigh_cycles(double *weight, const bis_bethe *bethe, const bis_bigraph *graph,
                               bis_context *context) {
    const uint32_t n = graph->n;
    const double growth = pow((graph->d - 1) * bethe->correlation, 2);
    const double affordable = EDGE_VISITS / LONGEST_CYCLE / n / graph->d;
    const uint32_t roots = (uint32_t)fmax(1, fmin(affordable, fmin(n, MOST_ROOTS)));
    *weight = growth < 1 ? (-log1p(-growth) - growth) / 2 : INFINITY;
    bis_pool pool = bis_pool_of(context);
    double *const on[2] = {bis_pool_alloc(&pool, n, sizeof(double)),
                           bis_pool_alloc(&pool, n, sizeof(double))};
    for (uint64_t i = 0; i < roots && !pool.failed; i++) {
        const uint32_t root = (uint32_t)(i * n / roots);
        *weight += 2.0 * n / roots * closed_walks(on, graph, root, bethe->correlation, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* Where there are two phases it is a last resort. */
static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat, (void)context;
    const bis_profile *profile = bis_count_profile(job);
    return profile->bethe.two_phases ? INFINITY : 0;
}

static bis_status run(bis_count_job *job, bis_context *context) {
    if (bis_count_is_trivial(job)) {
        return BIS_OK;
    }
    if (job->best != NULL && job->best->error_estimate <= log(2)) {
        return bis_fail(context, BIS_UNSUPPORTED, "the Bethe value would miss a phase");
    }
    const bis_profile *profile = bis_count_profile(job);
    const bis_bethe *bethe = &profile->bethe;
    bis_count_result *result = job->result;
    result->log_z = bethe->log_z;
    result->bounds = (bis_interval){bethe->log_lower, profile->bounds.upper};
    if (bethe->two_phases) {
        bis_count_examined_profile(job, context);
    }
    bis_context attempt;
    bis_context_init_child(&attempt, context, bis_count_seconds(context));
    double cycles = 0;
    const bool weighed = weigh_cycles(&cycles, bethe, profile->graph, &attempt) == BIS_OK;
    bis_context_clear(&attempt);
    result->error_estimate = weighed ? CYCLE_SAFETY * cycles : INFINITY;
    if (bethe->two_phases) {
        result->error_estimate += SECOND_PHASE + bis_profile_bottleneck_error(profile);
        result->warnings = bis_profile_warnings(profile, result->plan.eps);
    }
    bis_count_conclude(result, "the Bethe value ignores the graph's cycles");
    return bis_status_of(context);
}

const bis_count_method_row bis_count_by_bethe = {.name = "bethe",
                                                 .applies = bis_count_needs_regular_bipartite,
                                                 .forecast = forecast,
                                                 .run = run};
