/* igraph's readers, run in a child process. igraph keeps global state, may abort on a damaged file,
 * knows nothing of our limits, and brings in BLAS; in a child, none of that reaches the caller. */
#ifndef BIS_FORMATS_MARKUP_IGRAPH_CHILD_H
#define BIS_FORMATS_MARKUP_IGRAPH_CHILD_H

#include "kernels/core/context.h"

#include <stdio.h>

typedef enum { BIS_GRAPHML, BIS_GML, BIS_PAJEK } bis_markup;

typedef struct {
    bis_status status;
    char message[300]; /* igraph's, if it failed */
    uint64_t vertex_count, edge_count, zero_weights;
    bool directed;
} bis_igraph_summary;

/* Both streams are files. On success `output` is rewound, and holds each edge as a bis_edge and
 * then each vertex's label, ending in a NUL. The context fails only at its deadline. */
bis_igraph_summary bis_run_igraph(FILE *output, FILE *input, bis_markup kind, bis_context *context);

#endif
