/* Giving a graph its labels. */
#ifndef BIS_FORMATS_ASSEMBLY_RELABEL_H
#define BIS_FORMATS_ASSEMBLY_RELABEL_H

#include "kernels/core/graph.h"

/* Name the vertices in order, with `capacity` starting at 0. */
bis_status bis_graph_add_name(bis_graph *graph, size_t *capacity, uint32_t vertex,
                              const char *prefix, const char *name, bis_context *context);

/* Vertex v takes the label of vertex origin[v] of `source`, or of v if `origin` is NULL. If
 * `apart`, the sides may have labels in common and are told apart: the numbers of Y are shifted to
 * follow those of X, and names get `x:` or `y:` in front. Within a side, `origin` increases. */
bis_status bis_graph_take_labels(bis_graph *graph, const bis_graph *source, const uint32_t *origin,
                                 bool apart, bis_context *context);

#endif
