/* The Bethe value of a d-regular bipartite graph: what Z would be if the graph had no cycles. */
#ifndef BIS_BOUNDS_BETHE_H
#define BIS_BOUNDS_BETHE_H

#include "kernels/bounds/interval.h"

typedef struct {
    double log_z;
    double log_lower; /* proven, for every such graph (Ruozzi) */
    bool two_phases;  /* lambda > (d-1)^(d-1) / (d-2)^d; log_z is then that of one phase */
    /* How far log_z is above the value at the symmetric fixed point, which lies between the phases.
     * 0 if there is one phase. */
    double barrier;
    double correlation; /* of an edge's ends; a cycle of length k adds about its k-th power */
    double chances[2];  /* that a vertex is occupied: on the fuller side, and on the other */
} bis_bethe;

/* lambda must be positive. */
bis_bethe bis_bethe_of(uint32_t n, uint32_t d, const fmpq_t lambda);

#endif
