/* Poses a model's graph to the search for symmetry. */
#ifndef BIS_SERIES_AUTOMORPHISMS_H
#define BIS_SERIES_AUTOMORPHISMS_H

#include "kernels/series/job.h"
#include "kernels/symmetry/symmetry.h"

/* Vertices of Y have n added. It must not be moved. */
typedef struct {
    bis_graph graph;
    bis_coloured_graph coloured;
} bis_series_graph;

/* Colours by the job's orbits if it has them, and otherwise by side and by what the model allows.
 * The memory is the pool's. */
bis_status bis_series_graph_init(bis_series_graph *made, const bis_series_job *job, bis_pool *pool);

/* Fills the job's orbits, unless it has them. The search gets about `seconds` of work, and never
 * more than an ample budget. */
bis_status bis_series_find_orbits(bis_series_job *job, double seconds, bis_context *context);

/* What a search takes when all goes well. */
double bis_series_quick_search_seconds(const bis_series_job *job);

/* For a forecast: searches only if that is cheap beside `to_beat`. True if there is symmetry. */
bool bis_series_try_orbits(bis_series_job *job, double to_beat, bis_context *context);

#endif
