/* Adjacency lists: those that start with their vertex (by_vertex.c, fit.c), and those whose place
 * in the file is their vertex (by_place.c). */
#ifndef BIS_FORMATS_LISTS_LISTS_H
#define BIS_FORMATS_LISTS_LISTS_H

#include "formats/edges/edge_list.h"

/* What parts a vertex from its neighbours: only what parts those, a colon, or something else. */
typedef enum { BIS_LIST_BARE, BIS_LIST_COLON, BIS_LIST_GROUPED } bis_list_mark;

typedef struct {
    bis_list_mark mark;
    bis_span head, neighbors;
    char quote;
} bis_list_line;

bis_list_line bis_split_list(bis_span line);

/* Skips a line of words above lists that start with numbers. */
void bis_skip_list_heading(bis_text *text);

/* How lists that start with their vertex agree with each other. */
typedef struct {
    bool repeated_head;
    bool all_listed, none_listed; /* whether the neighbours have lists of their own */
    bool forward;                 /* each neighbour's own list comes later, as in networkx */
    bool symmetric, one_way;      /* each edge is in both of its lists, or none is */
    bool regular;
    bis_edge missing;  /* an entry that is lacking, if they are not symmetric */
    uint32_t unlisted; /* a neighbour with no list */
} bis_lists_fit;

/* Assigns the labels. */
bis_lists_fit bis_fit_lists(bis_edge_list *list, bis_text *text);

/* Refuses lists that have lost entries. `closed` says that their end has been seen. */
bool bis_check_lists(const bis_edge_list *list, const bis_lists_fit *fit, bool closed,
                     bis_text *text);

/* On trial only: bare lists below a line that gives their size. */
bool bis_read_sized_lists(bis_graph *graph, bis_text *text);

/* `entries` pair each row, from 0, with the numbers in it. Makes the graph if those are the rows'
 * neighbours, numbered from 0 or 1, and each edge is in both rows. Else false, with no refusal. */
bool bis_graph_of_rows(bis_graph *graph, uint64_t rows, bis_pairs *entries, bis_text *text);

/* For rows of two numbers that bis_graph_of_rows() takes. Returns false. */
bool bis_ask_edges_or_rows(const char *edge_format, bis_text *text);

/* On trial only. The second expects the number of rows above them. */
bool bis_read_bare_rows(bis_graph *graph, bis_text *text);
bool bis_read_sized_rows(bis_graph *graph, bis_text *text);

#endif
