#include "kernels/series/automorphisms.h"

#include <math.h>

bis_status bis_series_graph_init(bis_series_graph *made, const bis_series_job *job,
                                 bis_pool *pool) {
    enum { ALLOWED, BARRED, SIDE_Y };
    const bis_model *model = &job->request->model;
    const uint32_t n = model->graph->n;
    const uint32_t d = model->graph->d;
    bis_graph *graph = &made->graph;
    *graph = (bis_graph){.vertex_count = 2 * n,
                         .edge_count = (uint64_t)n * d,
                         .offsets = bis_pool_alloc(pool, 2 * (size_t)n + 1, sizeof(uint64_t)),
                         .neighbors = bis_pool_alloc(pool, 2 * (size_t)n * d, sizeof(uint32_t))};
    uint32_t *colours = bis_pool_alloc(pool, 2 * (size_t)n, sizeof *colours);
    if (pool->failed) {
        return BIS_NO_MEMORY;
    }
    for (uint32_t v = 0; v < 2 * n; v++) {
        const uint32_t kind = v >= n ? SIDE_Y : bis_model_allows(model, v) ? ALLOWED : BARRED;
        colours[v] = job->orbit != NULL ? job->orbit[v] : kind;
        graph->offsets[v + 1] = graph->offsets[v] + d;
        for (uint32_t i = 0; i < d; i++) {
            graph->neighbors[graph->offsets[v] + i] = v < n
                                                          ? n + bis_x_neighbors(model->graph, v)[i]
                                                          : bis_y_neighbors(model->graph, v - n)[i];
        }
    }
    return bis_coloured_graph_init(&made->coloured, graph, colours, pool);
}

bis_status bis_series_find_orbits(bis_series_job *job, double seconds, bis_context *context) {
    if (job->orbit != NULL) {
        return BIS_OK;
    }
    const uint32_t n = job->request->model.graph->n;
    bis_pool pool = bis_pool_of(context);
    bis_orbits orbits = {.least = bis_alloc(context, 2 * (size_t)n, sizeof(uint32_t))};
    bis_series_graph made;
    bis_symmetry_search search = {0};
    if (bis_series_graph_init(&made, job, &pool) == BIS_OK) {
        bis_symmetry_search_init(&search, &made.coloured, &pool);
    }
    if (bis_status_of(context) == BIS_OK) {
        const double ample = (double)bis_symmetry_ample_steps(&made.graph);
        const double steps = seconds / BIS_SYMMETRY_STEP_SECONDS;
        bis_symmetry_orbits(&orbits, &search, NULL, 0, (uint64_t)(steps < ample ? steps : ample));
    }
    if (bis_status_of(context) == BIS_OK) {
        job->orbit = orbits.least;
        job->orbit_count = orbits.count;
        for (uint32_t x = 0; x < n; x++) {
            job->x_orbit_count += job->orbit[x] == x;
        }
    } else {
        bis_free(orbits.least);
    }
    bis_symmetry_search_clear(&search);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

double bis_series_quick_search_seconds(const bis_series_job *job) {
    enum { PASSES = 16 };
    return PASSES * (2 * job->profile.n * (job->profile.d + 8) + 500) * BIS_SYMMETRY_STEP_SECONDS;
}

/* A tenth of what is at stake. Where short cycles hint at structure and the stake is noticeable, up
 * to half: a vain search then loses less than a search left out could. Threads play no part, since
 * the orbits decide how floating-point sums are grouped. */
static double search_allowance(const bis_series_job *job, double to_beat) {
    static const double NOTICEABLE_SECONDS = 0.04;
    const bis_series_profile *profile = &job->profile;
    const bool structured =
        profile->d <= 2 || profile->size[1].doubly_linked + profile->size[2].doubly_linked >= 1;
    const double thorough = fmin(to_beat / 2, 4 * bis_series_quick_search_seconds(job));
    return fmax(to_beat / 10, structured && to_beat > NOTICEABLE_SECONDS ? thorough : 0);
}

bool bis_series_try_orbits(bis_series_job *job, double to_beat, bis_context *context) {
    const double seconds = search_allowance(job, to_beat);
    if (job->request->shard_count <= 1 && seconds > bis_series_quick_search_seconds(job)) {
        bis_context attempt; /* without memory for the search, a variant still runs unaided */
        bis_context_init_child(&attempt, context, INFINITY);
        bis_series_find_orbits(job, seconds, &attempt);
        bis_context_clear(&attempt);
    }
    return job->orbit != NULL && job->orbit_count < 2 * job->request->model.graph->n;
}
