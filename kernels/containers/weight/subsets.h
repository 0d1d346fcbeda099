/* Tests 256 subsets B of a set A at once, one to a bit, for being 2-linked with N(B) = N(A).
 * That holds exactly when a flood from one vertex of N(A), through B, reaches all of N(A). */
#ifndef BIS_CONTAINERS_WEIGHT_SUBSETS_H
#define BIS_CONTAINERS_WEIGHT_SUBSETS_H

#include "kernels/closure/components.h"
#include "kernels/containers/set_list.h"

enum { BIS_LANE_WORDS = 4, BIS_LANES = 64 * BIS_LANE_WORDS };

typedef uint64_t bis_lanes __attribute__((vector_size(8 * BIS_LANE_WORDS), aligned(32)));

typedef struct {
    uint32_t d, size, neighborhood_size;
    uint32_t *rows; /* N(x) for each x of A, both renumbered in breadth-first order */
    /* The vertices that a B may lack. Each of the others has a neighbour of its own. */
    uint32_t *optional, optional_count;
    bis_vector_level vector_level;
    bis_lanes *scratch; /* a stretch for each worker */
} bis_subsets;

/* The set must be 2-linked. The memory is the pool's. */
void bis_subsets_init(bis_subsets *subsets, const bis_bigraph *graph, bis_set set, bis_pool *pool);

/* The worker's subsets, as a vector for each vertex. The caller fills those of optional ones. */
bis_lanes *bis_subsets_of(const bis_subsets *subsets, uint32_t worker);

/* Sets the bit of each of the worker's subsets that passes. */
void bis_subsets_test(bis_lanes *passed, const bis_subsets *subsets, uint32_t worker);

#endif
