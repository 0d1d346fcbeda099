/* The formats, each defined in its own file, and what those files work with. */
#ifndef BIS_FORMATS_KNOWN_H
#define BIS_FORMATS_KNOWN_H

#include "formats/assembly/pairs.h"
#include "formats/text/output.h"

extern const bis_format bis_format_edges, bis_format_graph6, bis_format_sparse6, bis_format_dimacs,
    bis_format_pace, bis_format_matrix_market, bis_format_alist, bis_format_metis,
    bis_format_matrix, bis_format_cnf, bis_format_adjlist, bis_format_neighbors, bis_format_blocks,
    bis_format_pairs, bis_format_tgf, bis_format_printed, bis_format_lcf, bis_format_graphml,
    bis_format_gml, bis_format_pajek;

/* By the extension of the file, or of the archive's member. NULL if that says nothing. */
const bis_format *bis_format_of_text(const bis_text *text);

/* Whether the line has the bytes and length of a graph in graph6 or sparse6. */
bool bis_is_graph6(bis_span line);

#endif
