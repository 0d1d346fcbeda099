/* The time of `loops`, from the cycles through a sample of the vertices. */
#include "kernels/series/loops/cycles.h"
#include "kernels/series/loops/loops.h"

#include <math.h>

/* A cycle of the full length is only counted. */
static const double COUNTING_SECONDS = 16 * BIS_NANOSECOND;

static void count_cycle(void *state, const uint32_t *members, uint32_t size) {
    (void)members;
    ((double *)state)[size]++;
}

/* A cycle is found from its least vertex, so roots are spread evenly. Stops at `enough`. */
static double sampled_cycles(bis_cycle_finder *finder, uint32_t size, uint32_t roots,
                             double enough) {
    const uint32_t n = finder->graph->n;
    double found[BIS_SHAPE_MAX_SIZE + 1] = {0};
    for (uint32_t i = 0;
         i < roots && found[size] * n / roots < enough && !bis_stopped(finder->context); i++) {
        const uint32_t root = (uint32_t)((i * UINT64_C(0x9e3779b9) & UINT32_MAX) * n >> 32);
        bis_cycles_from(finder, n - 1 - root, size, count_cycle, found);
    }
    return found[size] * n / roots;
}

/* Growing one cycle to every set of one vertex short of the order, and trying last vertices. */
static double growth_seconds(const bis_series_profile *profile, uint32_t size) {
    const uint32_t largest = profile->largest;
    const double reach = profile->size[1].frontier;
    const double frontier = profile->size[size].frontier;
    const uint32_t added = largest > size ? largest - 1 - size : 0;
    double sets = added > 0 ? frontier : 1;
    for (uint32_t i = 2; i <= added; i++) { /* as many as forests that hang from the frontier */
        sets *= fmin(frontier + added * reach * 0.7, profile->n) / i;
    }
    const double last_vertices = profile->size[largest - 1].doubly_linked;
    return (sets + size) * 7 * profile->d * profile->d * BIS_NANOSECOND +
           0.8 * sets * (1 + last_vertices) * bis_links_seconds(profile, largest);
}

static double seconds_from_cycles(const bis_series_job *job, double to_beat, bis_context *context) {
    enum { VERTICES_PER_ROOT = 32, MOST_ROOTS = 256 };
    const bis_series_profile *profile = &job->profile;
    const uint32_t largest = profile->largest;
    const double paths = profile->n * pow(profile->d - 1, largest) * profile->d / largest;
    double seconds = 3.5 * paths * BIS_NANOSECOND;
    double cycles[BIS_SHAPE_MAX_SIZE + 1] = {0};
    for (uint32_t size = 2; size <= largest; size++) { /* a random graph has about the fewest */
        cycles[size] = pow(profile->d - 1, 2 * size) / (2 * size);
    }
    seconds += cycles[largest] * COUNTING_SECONDS;
    for (uint32_t size = 2; size <= bis_longest_seed(largest); size++) {
        seconds += cycles[size] * growth_seconds(profile, size);
    }
    bis_pool pool = bis_pool_of(context);
    bis_cycle_finder finder;
    bis_cycle_finder_init(&finder, job->request->model.graph, &pool);
    const uint32_t roots = (uint32_t)fmin(2 + profile->n / VERTICES_PER_ROOT, MOST_ROOTS);
    for (uint32_t size = 2; size <= largest && seconds < to_beat && !pool.failed; size++) {
        /* A cycle or two in the sample may be chance. */
        const double chance = cycles[size] + 2 * profile->n / roots;
        const double each =
            size <= bis_longest_seed(largest) ? growth_seconds(profile, size) : COUNTING_SECONDS;
        const double enough = chance + (to_beat - seconds) / each;
        seconds += each * fmax(0, sampled_cycles(&finder, size, roots, enough) - chance);
    }
    bis_cycle_finder_clear(&finder);
    bis_pool_clear(&pool);
    return seconds;
}

double bis_loops_forecast(bis_series_job *job, double to_beat, bis_context *context) {
    const bis_series_profile *profile = &job->profile;
    if (!bis_series_is_whole(job->request) || profile->largest < fmin(profile->order, profile->n)) {
        return INFINITY;
    }
    double seconds = bis_series_check_seconds(job) + 3e4 * pow(profile->order, 2) * BIS_NANOSECOND;
    if (profile->largest < 2) {
        return seconds;
    }
    for (uint32_t size = 2; size <= profile->largest; size++) { /* the weights, in balls */
        const bis_size_profile *sets = &profile->size[size];
        seconds += 40 * sets->shapes * pow(2, size) * sets->links * profile->order * BIS_NANOSECOND;
    }
    if (bis_loops_start_from_cycles(job->request->model.graph, profile->largest, context)) {
        return seconds + seconds_from_cycles(job, to_beat - seconds, context);
    }
    for (uint32_t size = 2; size <= profile->largest; size++) {
        seconds += 2.5 * profile->size[size].count * bis_links_seconds(profile, size);
    }
    return seconds + 10 * bis_unlike_shapes_seconds(profile); /* balls are slower than integers */
}
