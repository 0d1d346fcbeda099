/* ln Z and the marginals of any bipartite graph by belief propagation. Each component has one phase
 * or two; each phase has its Bethe value and its cycles' term; and the Z of two phases add. */
#ifndef BIS_COUNT_METHODS_BETHE_PHASES_H
#define BIS_COUNT_METHODS_BETHE_PHASES_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

typedef struct {
    const fmpq *lambda; /* positive */
    bool seek_mixtures; /* of two phases within a component */
    double seconds;     /* after which it leaves out what it can */
    double *marginals;  /* NULL, or receives each vertex's chance over both phases */
} bis_phases_request;

typedef struct {
    double log_bethe; /* of each component's better phase alone */
    double log_lower; /* the same, proven */
    double log_z;     /* an estimate, as is all that follows */
    double error;     /* leaving out the mixtures; INFINITY if there is no telling */
    double mixtures;  /* the weight of those found, as a share of Z */
    double variance;  /* the sum of the vertices' own, within their phases */
    bool two_phases;  /* in some component */
    bool cut_short;   /* by the time or memory */
} bis_phases;

/* A graph that is not bipartite is BIS_INVALID. */
bis_status bis_phases_of(bis_phases *phases, const bis_graph *graph,
                         const bis_phases_request *request, bis_context *context);

#endif
