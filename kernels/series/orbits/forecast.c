/* The time of `orbits`, from a few random descents through its own tree of orbits. The order of the
 * group would mislead: twins and equal components make it huge, yet move few of the sets. */
#include "kernels/core/bitset.h"
#include "kernels/series/orbits/orbits.h"

#include <math.h>

/* An orbit of sets arises once for each orbit of its removable vertices. */
static uint32_t ways_to_arise(bis_orbit_grower *grower, const uint32_t *members, uint32_t size) {
    const uint32_t removable = bis_growth_removable(&grower->growth, members, size);
    uint32_t ways = 0;
    for (uint32_t i = 0; i < size; i++) {
        ways += (removable >> i & 1) != 0 && grower->orbit[members[i]] == members[i];
    }
    return ways > 0 ? ways : 1;
}

/* Stops early once it is past `to_beat`. */
static double descend(bis_orbit_grower *grower, const bis_series_job *job, double to_beat,
                      bis_random *random) {
    /* A digest and a match, in units of the steps that a path takes. */
    static const double MERGING = 1.5;
    const bis_series_profile *profile = &job->profile;
    const bis_step_budget *budget = &grower->search.budget;
    const bool in_cache = profile->n * profile->d < 10000;
    const double step = BIS_SYMMETRY_STEP_SECONDS * (in_cache ? 0.5 : 1);
    uint32_t members[BIS_SHAPE_MAX_SIZE];
    double sets = 1;
    double seconds = 0;
    for (uint32_t size = 0; size < profile->largest && sets > 0 && seconds < to_beat; size++) {
        uint64_t start = budget->spent;
        if (size > 0) {
            bis_path_record(&grower->search, members, size,
                            bis_orbit_steps(grower->search.coloured->graph));
        }
        seconds += sets * MERGING * (double)(budget->spent - start) * step;
        start = budget->spent;
        bis_orbit_grower_find(grower, job, members, size);
        sets /= ways_to_arise(grower, members, size);
        seconds += sets * (double)(budget->spent - start) * step;
        const uint32_t choices = grower->growth.frontier_size;
        members[size] = grower->growth.frontier[bis_random_below(random, choices + !choices)];
        sets *= choices;
        seconds +=
            sets * (bis_shape_seconds(profile, size + 1) + bis_links_seconds(profile, size + 1));
    }
    return seconds;
}

double bis_orbits_forecast(bis_series_job *job, double to_beat, bis_context *context) {
    enum { MOST_DESCENTS = 32 };
    static const double SHARE = 0.05;
    const double weights = bis_weights_seconds(&job->profile);
    if (!bis_series_try_orbits(job, to_beat, context)) {
        return INFINITY;
    }
    /* A descent takes a search for each size, and the run itself no fewer. */
    const double descent = (job->profile.largest - 1.0) * bis_series_quick_search_seconds(job);
    if (weights + 2 * descent > to_beat) {
        return weights + 2 * descent;
    }
    bis_pool pool = bis_pool_of(context);
    bis_series_graph graph;
    bis_orbit_grower grower = {0};
    if (bis_series_graph_init(&graph, job, &pool) == BIS_OK) {
        bis_orbit_grower_init(&grower, &graph, job, &pool);
    }
    bis_random random = bis_random_stream(0, 0);
    double total = 0;
    double seconds = INFINITY;
    for (uint32_t done = 1; done <= MOST_DESCENTS && !bis_stopped(context); done++) {
        total += descend(&grower, job, MOST_DESCENTS * to_beat, &random);
        seconds = weights + total / done;
        const double spent = (double)grower.search.budget.spent * BIS_SYMMETRY_STEP_SECONDS;
        if (spent > SHARE * fmin(seconds, to_beat)) {
            break;
        }
    }
    bis_symmetry_search_clear(&grower.search);
    bis_pool_clear(&pool);
    return seconds;
}
