/* Components, regularity and sides of a simple graph. A refusal (BIS_INVALID) names the vertex or
 * odd cycle that shows why. */
#ifndef BIS_CORE_STRUCTURE_H
#define BIS_CORE_STRUCTURE_H

#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

typedef enum { BIS_SIDE_X, BIS_SIDE_Y } bis_side;

/* Component i is vertices[starts[i]] to vertices[starts[i + 1] - 1], in increasing order. */
typedef struct {
    uint32_t count;
    uint32_t *starts;
    uint32_t *vertices;
} bis_components;

bis_status bis_components_init(bis_components *components, const bis_graph *graph,
                               bis_context *context);
void bis_components_clear(bis_components *components);

bis_status bis_graph_regular_degree(uint32_t *degree, const bis_graph *graph, bis_context *context);

/* Writes one bis_side for each vertex. */
bis_status bis_graph_sides(uint8_t *sides, const bis_graph *graph, bis_context *context);

/* Asks the same without refusing; `sides` may be NULL. False after a failure too. */
bool bis_graph_is_bipartite(uint8_t *sides, const bis_graph *graph, bis_context *context);

BIS_END_DECLS

#endif
