/* The ordered pairs that a file lists, and the graph that they mean. */
#ifndef BIS_FORMATS_ASSEMBLY_PAIRS_H
#define BIS_FORMATS_ASSEMBLY_PAIRS_H

#include "formats/text/text.h"

/* Each edge may be listed both ways. */
#define BIS_MAX_PAIRS (2 * BIS_MAX_EDGES)
/* Of a matrix written out in full. */
#define BIS_MAX_CELLS (UINT64_C(1) << 32)

/* A zeroed list is empty. */
typedef struct {
    bis_edge *items;
    size_t count, capacity;
} bis_pairs;

bool bis_pairs_add(bis_pairs *pairs, uint64_t from, uint64_t to, bis_text *text);
void bis_pairs_clear(bis_pairs *pairs);

/* The same as bis_pairs_add() for an edge between vertices numbered from 1; a loop is refused. */
bool bis_pairs_add_edge(bis_pairs *pairs, uint64_t from, uint64_t to, bis_text *text);

/* Each pair is an edge. */
bool bis_pairs_graph(bis_graph *graph, uint64_t vertex_count, const bis_pairs *pairs,
                     bis_text *text);

/* Each pair joins a row to a column. The columns are renumbered to follow the rows. */
bool bis_pairs_bipartite_graph(bis_graph *graph, uint64_t rows, uint64_t columns, bis_pairs *pairs,
                               bis_text *text);

/* Whether each edge of the pairs' graph is listed both ways. If not, `missing` is not listed. */
bool bis_pairs_symmetric(bis_edge *missing, const bis_pairs *pairs, const bis_graph *graph,
                         bis_context *context);

/* Whether each first member occurs equally often, as does each second, and all at least twice:
 * the mark of a regular bipartite graph whose sides are numbered separately. */
bool bis_pairs_biregular(const bis_pairs *pairs, uint32_t vertex_count, bis_context *context);

#endif
