/* What variant `influence` prepares once for all its rounds. */
#ifndef BIS_WEITZ_LAYOUT_H
#define BIS_WEITZ_LAYOUT_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"
#include "kernels/weitz/step.h"

/* A vertex has weight j if it is vacant with chance at most r^j, for a fixed r just below 1. Its
 * field is the sum of its neighbours' weights, plus `removed` while it is out of the graph. */
typedef struct {
    bis_pool pool;
    /* The graph, numbered in the order of deletion. Each vertex's neighbours decrease. */
    uint32_t *offsets, *neighbors;
    uint8_t *on_triangle, *on_square; /* set too where it would take long to find out */
    uint32_t max_degree;

    uint32_t removed;      /* above any sum of weights */
    double *least_vacancy; /* by field; 1 from `removed` on */
    uint32_t *weights;     /* by degree, for a vertex that has lost at least one neighbour */
} bis_weitz_layout;

/* Unless `reorder`, the vertices keep their numbers. A zeroed layout may be cleared. */
bis_status bis_weitz_layout_init(bis_weitz_layout *layout, const bis_graph *graph,
                                 bis_weitz_fugacity lambda, bool reorder, bis_context *context);
void bis_weitz_layout_clear(bis_weitz_layout *layout);

#endif
