/* The phases of one connected bipartite graph. */
#ifndef BIS_COUNT_METHODS_BETHE_COMPONENT_H
#define BIS_COUNT_METHODS_BETHE_COMPONENT_H

#include "kernels/bounds/bethe.h"
#include "kernels/count/methods/bethe/phases.h"

typedef struct {
    const bis_graph *graph;
    const uint8_t *sides;
    const bis_bethe *regular; /* for a pair of vertices, if the graph is regular; or NULL */
    double share;             /* of the whole graph's edges, and so of the work allowed */
} bis_bethe_component;

bis_status bis_phases_of_component(bis_phases *phases, const bis_bethe_component *component,
                                   const bis_phases_request *request, bis_context *context);

#endif
