/* Automorphisms that keep the sides and the allowed vertices, found by Traces. Traces cannot be
 * interrupted, and its memory is not counted. */
#ifndef BIS_SERIES_SYMMETRY_H
#define BIS_SERIES_SYMMETRY_H

#include "kernels/core/memory.h"
#include "kernels/polymers/rule.h"

/* sizes[x] is the size of x's orbit if x is its least vertex, and otherwise 0. `group_size`, unless
 * NULL, receives the group's order, roughly. */
bis_status bis_orbit_sizes(uint32_t *sizes, double *group_size, const bis_model *model,
                           bis_context *context);

/* The graph with a set of X marked. Vertices of Y have n added. */
typedef struct {
    int *orbit;      /* 2n: the least vertex of each one's orbit under the set's stabiliser */
    int *labelling;  /* 2n: the vertices in canonical order */
    uint64_t digest; /* equal for sets in one orbit */
    double group_size;
} bis_marked_graph;

/* The caller provides the arrays. Threads may call it at once. */
bis_status bis_marked_graph_find(bis_marked_graph *marked, const bis_model *model,
                                 const uint32_t *members, uint32_t size, bis_context *context);

/* Checks, edge by edge, that two labellings differ by an automorphism. `image` is scratch for 2n.
 */
bool bis_labellings_match(const bis_bigraph *graph, const int *first, const int *second,
                          uint32_t *image);

#endif
