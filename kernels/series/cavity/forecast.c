/* The tuned cavity's time, from random descents through its recursion. Deleted vertices prune the
 * recursion heavily in small or dense graphs, which no formula in n and d would see. */
#include "kernels/core/random.h"
#include "kernels/series/automorphisms.h"
#include "kernels/series/cavity/cavity.h"
#include "kernels/series/loops/loops.h"
#include "kernels/series/term_limits.h"

#include <math.h>

/* The ways to go on from a vertex, and one of them at random. */
typedef struct {
    uint32_t ys, count;
    uint32_t i, j;
} branches;

static branches find_branches(const bis_cavity_graph *cavity, uint32_t x, uint32_t lowest,
                              bis_random *random) {
    const uint32_t d = cavity->graph->d;
    branches found = {0};
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t y = bis_x_neighbors(cavity->graph, x)[i];
        const uint32_t *row = bis_y_neighbors(cavity->graph, y);
        found.ys += !cavity->y_gone[y];
        for (uint32_t j = 0; j < d && !cavity->y_gone[y]; j++) {
            if (row[j] >= lowest && row[j] != x && !cavity->x_gone[row[j]] &&
                bis_random_below(random, ++found.count) == 0) {
                found.i = i;
                found.j = j;
            }
        }
    }
    return found;
}

/* One pair sum: from the tallies and the list of 4-cycles, or else by deleting. */
static double pair_sum_nanoseconds(const bis_series_profile *profile, double ys) {
    const double d = profile->d;
    const double squares = profile->size[1].doubly_linked;
    const bool listed =
        profile->codegree < 3 && squares <= bis_most_squares((uint32_t)profile->n, (uint32_t)d);
    return 20 + 5 * d + (listed ? 1.5 * squares : 1.4 * ys * d);
}

static double descend(bis_cavity_graph *cavity, const bis_series_profile *profile, uint32_t x,
                      uint32_t lowest, bis_random *random) {
    double nanoseconds = 0;
    double nodes = cavity->x_gone[x] ? 0 : 1;
    for (uint32_t order = profile->order; order >= 3 && nodes > 0; order--) {
        const branches next = find_branches(cavity, x, lowest, random);
        const double each = order == 3 ? pair_sum_nanoseconds(profile, next.ys)
                                       : 5 * profile->d + 2.0 * order * order;
        nanoseconds += nodes * (60 + 9 * next.ys * profile->d + next.count * each);
        nodes *= next.count;
        x = nodes > 0 ? bis_cavity_step(cavity, x, next.i, next.j) : x;
    }
    bis_cavity_restore(cavity, 0);
    return nanoseconds;
}

/* From every root, with the vertices below it deleted or not. */
static double recursion_seconds(bis_cavity_graph *cavity, const bis_series_profile *profile,
                                bool deletes_lower) {
    bis_random random = bis_random_stream(0, 0);
    double nanoseconds = 0;
    for (uint32_t i = 0; i < profile->samples; i++) {
        const uint32_t root =
            (uint32_t)((i + bis_random_unit(&random)) * profile->n / profile->samples) %
            cavity->graph->n;
        nanoseconds += descend(cavity, profile, root, deletes_lower ? root : 0, &random);
    }
    return nanoseconds * BIS_NANOSECOND * profile->n / profile->samples;
}

/* How many runs in doubles the job is worth: exact values take a run for each prime. */
static double runs_needed(const bis_series_job *job) {
    if (bis_series_wants_doubles(job)) {
        return 1;
    }
    const bis_bigraph *graph = job->request->model.graph;
    const bis_term_limits limits = {graph->n, graph->d, job->profile.codegree};
    fmpq_t u;
    fmpq_init(u);
    bis_series_argument(u, job);
    const uint64_t primes = bis_series_value_bits(&limits, job->request->order, u) / 62 + 1;
    fmpq_clear(u);
    return 1.8 * (double)primes;
}

double bis_cavity_tuned_forecast(bis_series_job *job, double to_beat, bis_context *context) {
    const bis_series_profile *profile = &job->profile;
    bis_pool pool = bis_pool_of(context);
    bis_cavity_graph cavity;
    bis_cavity_graph_init(&cavity, job->request, false, &pool);
    const double walks = profile->order > 1 ? profile->n * profile->d * profile->d : 0;
    const double fixed =
        bis_series_check_seconds(job) + (50 * profile->n + 12 * walks) * BIS_NANOSECOND;
    const double runs = runs_needed(job) * bis_series_shard_share(job->request);
    double seconds = INFINITY;
    if (!pool.failed) {
        seconds = runs * recursion_seconds(&cavity, profile, true);
        /* Graphs that suit `loops` are the ones on which a search for symmetry is long and vain. */
        const double brief = fmin(to_beat, 100 * bis_series_quick_search_seconds(job));
        const double by_loops = bis_loops_forecast(job, fmin(brief, seconds), context);
        bis_series_try_orbits(job, fmin(fmin(to_beat, seconds), by_loops), context);
        if (bis_cavity_uses_orbits(job)) {
            seconds =
                runs * recursion_seconds(&cavity, profile, false) * job->x_orbit_count / profile->n;
        }
    }
    bis_pool_clear(&pool);
    return fixed + seconds;
}
