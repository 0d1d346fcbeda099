/* Proven bounds on ln Z from the degrees alone. */
#ifndef BIS_BOUNDS_DEGREES_H
#define BIS_BOUNDS_DEGREES_H

#include "kernels/bounds/interval.h"
#include "kernels/core/bigraph.h"

BIS_BEGIN_DECLS

/* For any simple graph, from its degrees. */
bis_status bis_bounds_by_degrees(bis_interval *bounds, const bis_graph *graph, const fmpq_t lambda,
                                 bis_context *context);

/* For a regular bipartite graph. The Bethe value is a further lower bound. */
bis_interval bis_bounds_regular(uint32_t n, uint32_t d, const fmpq_t lambda);

BIS_END_DECLS

#endif
