/* Graphs made from the one that was read. */
#ifndef BIS_FORMATS_TRANSFORM_H
#define BIS_FORMATS_TRANSFORM_H

#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

/* Its independent sets are the cliques of `graph`. It keeps the labels. */
bis_status bis_graph_init_complement(bis_graph *complement, const bis_graph *graph,
                                     bis_context *context);

/* X and Y are copies of the vertices, and each edge uv joins u in either copy to v in the other. */
bis_status bis_graph_init_double_cover(bis_graph *cover, const bis_graph *graph,
                                       bis_context *context);

BIS_END_DECLS

#endif
