/* Nested induced subgraphs of one graph, in linear memory.
 *
 * The vertices stand in a row, and a subgraph is a range of it. Each operation only reorders the
 * range that it is given, so every enclosing range keeps its vertices. */
#ifndef BIS_EXACT_SUBGRAPHS_H
#define BIS_EXACT_SUBGRAPHS_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"

typedef struct {
    const bis_graph *graph;
    uint32_t *vertex; /* by place */
    uint32_t *place;  /* by vertex */
    uint32_t *sorted; /* scratch for bis_row_sorted() */
} bis_row;

typedef struct {
    uint32_t begin, end;
} bis_range;

/* A connected subgraph. The pivot has the largest degree in it, and depends only on its vertices:
 * ties go by a hash, which cuts a long path into short ones in few steps. */
typedef struct {
    bis_range range;
    uint32_t pivot, largest_degree;
    uint64_t edges;
} bis_component;

static inline uint32_t bis_range_size(bis_range range) {
    return range.end - range.begin;
}

/* False if the pool ran out. */
bool bis_row_init(bis_row *row, const bis_graph *graph, bis_pool *pool);

/* Puts the vertices in increasing order, and returns the range of them all. */
bis_range bis_row_reset(bis_row *row);

/* Moves the vertices to the front, and returns their range. */
bis_range bis_row_gather(bis_row *row, const uint32_t *vertices, uint32_t count);

/* Takes the component of its first vertex off the front of a range, which must not be empty. */
bis_component bis_row_take_component(bis_row *row, bis_range *range);

/* What is left to decide once the pivot is in the independent set, or out of it. */
bis_range bis_row_branch(bis_row *row, bis_range range, uint32_t pivot, bool in);

/* The range's vertices in increasing order, valid until the next call. */
const uint32_t *bis_row_sorted(bis_row *row, bis_range range);

/* The subgraph on the result of bis_row_sorted(): the row's own graph if it is all of that, or else
 * `storage`, which starts zeroed and is the caller's to clear. NULL after a failure. */
const bis_graph *bis_row_subgraph(bis_graph *storage, const bis_row *row, uint32_t size,
                                  bis_context *context);

#endif
