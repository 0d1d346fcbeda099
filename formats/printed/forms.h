/* The graphs that a printed value may stand for. printed.c chooses among them. */
#ifndef BIS_FORMATS_PRINTED_FORMS_H
#define BIS_FORMATS_PRINTED_FORMS_H

#include "formats/edges/edge_list.h"
#include "formats/printed/tree.h"

#define BIS_EDGE_CALLS "edge e arc link undirectededge directededge twowayrule rule simpleedge"
#define BIS_SOURCE_KEYS "source from src"
#define BIS_TARGET_KEYS "target to dst"

#define BIS_LCF_CALLS "lcf lcf_graph lcfgraph"

/* wrappers.c. Returns what is inside, or NULL after a refusal. */
bis_node *bis_unwrap(bis_printout *tree, bis_node *node);
/* A record has named parts: a graph's vertices and edges, or an edge's ends. */
bool bis_is_record(const bis_node *node);
bool bis_is_edge_record(const bis_node *node);
bis_node *bis_edges_of(const bis_node *record);

/* labelled.c. `vertices` may be NULL. */
bool bis_printed_edges(bis_graph *graph, bis_printout *tree, const bis_node *edges,
                       const bis_node *vertices);
/* The children are keys or pairs, each a vertex with a group of its neighbours. */
bool bis_printed_dictionary(bis_graph *graph, bis_printout *tree, const bis_node *dictionary);
/* Each row is a vertex of X, and holds the labels of its neighbours in Y. */
bool bis_printed_blocks(bis_graph *graph, bis_printout *tree, const bis_node *rows);
/* networkx's adjacency_data: `rows` has the neighbours of each of `vertices`. */
bool bis_printed_adjacency(bis_graph *graph, bis_printout *tree, const bis_node *rows,
                           const bis_node *vertices);

/* numbered.c */
bool bis_is_printed_matrix(const bis_node *rows);
bool bis_printed_matrix(bis_graph *graph, bis_printout *tree, const bis_node *rows);
/* Entries such as `(0, 1) 1`. */
bool bis_is_sparse_printout(const bis_node *group);
bool bis_printed_entries(bis_graph *graph, bis_printout *tree, const bis_node *group);
/* As bis_graph_of_rows(): false, with no refusal, if they do not fit. */
bool bis_printed_neighbors(bis_graph *graph, bis_printout *tree, const bis_node *rows);

/* lcf.c. `code` is a power, a group of shifts, or a call. */
bool bis_printed_lcf(bis_graph *graph, bis_printout *tree, const bis_node *code);

#endif
