/* Signs that a table is not the list of edges that its first two columns make it seem. */
#ifndef BIS_FORMATS_EDGES_DOUBTS_H
#define BIS_FORMATS_EDGES_DOUBTS_H

#include "formats/edges/edge_list.h"

/* Keeps the record, if it is among the first, for bis_check_columns(). */
void bis_sample_record(bis_edge_list *list, const bis_record *record, bis_text *text);

/* Warns, or refuses where the reading as edges would make no sense. */
bool bis_check_columns(const bis_edge_list *list, bis_text *text);

/* Warns of what the finished graph shows. */
void bis_check_shape(const bis_graph *graph, const bis_edge_list *list, bis_text *text);

/* Whether all vertices have one degree, of at least 2, without `left_out` (which may be NULL) and
 * any vertex that only it has. */
bool bis_is_regular_without(const bis_graph *graph, const bis_edge *left_out);

#endif
