/* Finds one automorphism at a time, by individualisation and refinement (McKay's method).
 *
 * A path separates one vertex after another, until every cell is a single vertex. Any other choice
 * of vertices that leaves the same trace ends in a second ordering, and the map between the two
 * orderings is checked edge by edge. A path finishes one component before it opens the next. A
 * component once matched is never matched again, so equal components cost no backtracking. */
#ifndef BIS_SYMMETRY_PATH_H
#define BIS_SYMMETRY_PATH_H

#include "kernels/core/random.h"
#include "kernels/symmetry/coloured_graph.h"

typedef struct {
    uint32_t vertex, cell, size;      /* the vertex separated, and the cell that it came from */
    uint32_t cell_count, trace_start; /* before that */
    bool opens_component;
    /* While another choice is sought: the candidates drawn at random, then those listed. */
    uint32_t drawn;
    size_t list_start;
    bool listed;
} bis_path_level;

/* One thread's scratch. */
typedef struct {
    const bis_coloured_graph *coloured;
    bis_partition partition;
    bis_trace trace;
    bis_step_budget budget;
    bis_random random;
    const uint32_t *set; /* the path starts from this set, separated from the rest */
    uint32_t set_size;
    bis_path_level *levels; /* `depth` of them, and one for the end */
    uint32_t depth;
    uint32_t *ordering; /* at the end of the path */
    uint32_t *image;    /* the last automorphism found */
    uint32_t *seen;
    uint32_t *candidates; /* a stack of lists */
    size_t candidate_count, candidate_capacity;
} bis_symmetry_search;

/* Test the pool's `failed` before using it. Clear it after a failure too. */
void bis_symmetry_search_init(bis_symmetry_search *search, const bis_coloured_graph *coloured,
                              bis_pool *pool);
void bis_symmetry_search_clear(bis_symmetry_search *search);

/* Starts afresh with a budget, and separates the set. False if it departs from the recorded trace
 * or ends the budget. */
bool bis_path_restart(bis_symmetry_search *search, const uint32_t *set, uint32_t size,
                      bool recording, uint64_t steps);

/* Records a path from the set, which must outlive it. False if the budget ended first. */
bool bis_path_record(bis_symmetry_search *search, const uint32_t *set, uint32_t size,
                     uint64_t steps);

/* Separates `vertex` in the place of the level's own. False if that departs from the trace. */
bool bis_path_step(bis_symmetry_search *search, uint32_t level, uint32_t vertex);

/* From a partition that has followed the trace to `level`, tries choices in random order until
 * `image` is an automorphism. The caller undoes the partition. */
bool bis_path_complete(bis_symmetry_search *search, uint32_t level);

#endif
