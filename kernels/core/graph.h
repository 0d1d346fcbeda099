/* Any simple graph. Vertices are 0 to vertex_count - 1, numbered in the order of their labels. */
#ifndef BIS_CORE_GRAPH_H
#define BIS_CORE_GRAPH_H

#include "kernels/core/context.h"

BIS_BEGIN_DECLS

#define BIS_MAX_VERTICES (UINT32_C(1) << 26)
#define BIS_MAX_EDGES (UINT64_C(1) << 29)
#define BIS_NO_VERTEX UINT32_MAX

typedef struct {
    uint32_t from, to;
} bis_edge;

/* The graph owns its arrays, all from bis_alloc(). A zeroed one may be cleared. */
typedef struct {
    uint32_t vertex_count;
    uint64_t edge_count;
    uint64_t *offsets;   /* the neighbours of v fill offsets[v] to offsets[v + 1] - 1 */
    uint32_t *neighbors; /* increasing within each vertex */
    /* If not 0, the source named the sides, and X is the vertices below this. Otherwise X is the
     * side of each component's lowest vertex. */
    uint32_t x_count;
    /* A vertex's label is its name, or else its number, or else first_label + v. */
    int64_t first_label;
    int64_t *numbers;
    uint64_t *name_offsets; /* into `names`, where each ends in a NUL */
    char *names;
} bis_graph;

/* Repeated edges, in either direction, count once. A loop or a vertex out of range is refused. */
bis_status bis_graph_init(bis_graph *graph, uint32_t vertex_count, const bis_edge *edges,
                          uint64_t edge_count, bis_context *context);

/* The subgraph on `vertices`, which must increase. Its vertex i is vertices[i], labelled i. */
bis_status bis_graph_init_induced(bis_graph *part, const bis_graph *graph, const uint32_t *vertices,
                                  uint32_t count, bis_context *context);
void bis_graph_clear(bis_graph *graph);

static inline uint32_t bis_degree(const bis_graph *graph, uint32_t vertex) {
    return (uint32_t)(graph->offsets[vertex + 1] - graph->offsets[vertex]);
}

static inline const uint32_t *bis_neighbors(const bis_graph *graph, uint32_t vertex) {
    return graph->neighbors + graph->offsets[vertex];
}

typedef struct {
    char digits[24];
} bis_label_buffer;

/* The result points into the graph or the buffer. */
const char *bis_graph_label(const bis_graph *graph, uint32_t vertex, bis_label_buffer *buffer);

/* BIS_NO_VERTEX if no vertex has that label. */
uint32_t bis_graph_find(const bis_graph *graph, const char *label);

/* Depends on the edges and the numbering only. */
uint64_t bis_graph_digest(const bis_graph *graph);

BIS_END_DECLS

#endif
