/* The search for cores: small sets of vertices that many automorphisms map onto themselves.
 *
 * It starts from the cycles of automorphisms that move a vertex a short way, and from the empty
 * set. It then enlarges the most promising set so far by an orbit of its stabiliser, or by an orbit
 * of what is left of that once one more vertex is singled out. Only the graph guides it. */
#ifndef BIS_EXACT_SYMMETRY_CORES_H
#define BIS_EXACT_SYMMETRY_CORES_H

#include "kernels/exact/symmetry/classes.h"

typedef struct {
    /* Sees each core that has a generator, and returns the seconds that a count by it would take.
     */
    double (*forecast)(void *state, const bis_core *core);
    void *state;
    /* The search adds its work to `spent`, by a model and not by the clock, and ends when that
     * passes `allowed`. `forecast` may change both. */
    double spent, allowed;
} bis_core_search;

bis_status bis_find_cores(bis_core_search *search, const bis_graph *graph, bis_context *context);

#endif
