/* Automorphisms of a coloured graph, found within a budget of steps.
 *
 * Every automorphism is checked edge by edge, so vertices said to share an orbit do. Some may be
 * missed, and the orbits are then those of a subgroup. A search ends with its budget or its
 * context, and a budget that ends is no failure. The result depends on the arguments alone.
 *
 * Prepare a bis_coloured_graph, then a bis_symmetry_search for each thread. In a set of vertices,
 * take the lowest of each class of twins: other sets are served, but may look less symmetric.
 *
 * nauty is not used because Traces cannot be interrupted, and ends the process when memory does. */
#ifndef BIS_SYMMETRY_SYMMETRY_H
#define BIS_SYMMETRY_SYMMETRY_H

#include "kernels/symmetry/path.h"

/* About how long a step takes, for forecasts. */
#define BIS_SYMMETRY_STEP_SECONDS 4e-9

/* A budget that is ample for all but contrived graphs, and grows with the size alone. */
static inline uint64_t bis_symmetry_ample_steps(const bis_graph *graph) {
    return 100000000 + 400 * (graph->vertex_count + 2 * graph->edge_count);
}

typedef struct {
    uint32_t *least; /* the caller's array: for each vertex, the least of its orbit */
    uint32_t count;
    /* May be NULL. Receives each automorphism that joined orbits. With the swaps of twins that keep
     * the set, they generate a group that has these orbits. */
    void (*visit)(void *state, const uint32_t *image);
    void *state;
} bis_orbits;

/* The orbits of the automorphisms that map the set, which may be empty, onto itself. */
bis_status bis_symmetry_orbits(bis_orbits *orbits, bis_symmetry_search *search, const uint32_t *set,
                               uint32_t size, uint64_t steps);

/* Equal for two sets that an automorphism relates, and for few others. Takes O(m log n) steps. */
uint64_t bis_symmetry_digest(bis_symmetry_search *search, const uint32_t *set, uint32_t size);

/* After bis_path_record(): whether an automorphism was found that maps its set onto this one, of
 * the same size. It is left in search->image. */
bool bis_symmetry_match(bis_symmetry_search *search, const uint32_t *set, uint64_t steps);

/* After bis_path_record() has succeeded, and within what is left of its budget: draws an
 * automorphism that keeps the set, into search->image. Unless `target` is BIS_NO_VERTEX, it maps
 * search->levels[0].vertex there. False if none was found, or only the identity is possible. */
bool bis_symmetry_draw(bis_symmetry_search *search, uint32_t target);

#endif
