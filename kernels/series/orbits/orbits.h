/* What the variant `orbits` shares with its forecast. */
#ifndef BIS_SERIES_ORBITS_ORBITS_H
#define BIS_SERIES_ORBITS_ORBITS_H

#include "kernels/series/automorphisms.h"
#include "kernels/series/growth.h"

/* One thread's scratch for growing a set by one vertex from each orbit of its stabiliser. */
typedef struct {
    bis_symmetry_search search;
    bis_growth growth;
    uint32_t *orbit;      /* for each vertex, the least of its orbit */
    uint32_t *orbit_size; /* for those least vertices */
} bis_orbit_grower;

/* Clear its search afterwards. */
void bis_orbit_grower_init(bis_orbit_grower *grower, const bis_series_graph *graph,
                           const bis_series_job *job, bis_pool *pool);

/* Leaves the least vertex of each orbit in the frontier. */
void bis_orbit_grower_find(bis_orbit_grower *grower, const bis_series_job *job,
                           const uint32_t *members, uint32_t size);

/* The budget for one stabiliser or one match: some dozens of passes over the graph. What it misses
 * is only summed twice over, at half the weight. */
static inline uint64_t bis_orbit_steps(const bis_graph *graph) {
    return 100000 + 100 * (graph->vertex_count + 2 * graph->edge_count);
}

double bis_orbits_forecast(bis_series_job *job, double to_beat, bis_context *context);

#endif
