/* The Bethe functional of any bipartite graph, in the vertices' chances of being occupied. Wherever
 * the ends of every edge have chances that add up to at most 1, it is a lower bound on ln Z
 * (Ruozzi). See docs/proofs/bethe.md. */
#ifndef BIS_BOUNDS_BETHE_CHANCES_H
#define BIS_BOUNDS_BETHE_CHANCES_H

#include "kernels/bounds/interval.h"
#include "kernels/core/graph.h"

/* Encloses the functional at chances that are allowed and near the ones given, which may be any
 * numbers. lambda must be positive. */
bis_status bis_bethe_functional(arb_t value, const bis_graph *graph, const double *chances,
                                const fmpq_t lambda, bis_context *context);

#endif
