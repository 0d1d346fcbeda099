/* The formats, each defined in its own file, and what those files work with. */
#ifndef BIS_FORMATS_KNOWN_H
#define BIS_FORMATS_KNOWN_H

#include "formats/assembly/pairs.h"
#include "formats/text/output.h"

extern const bis_format bis_format_edges, bis_format_graph6, bis_format_sparse6, bis_format_dimacs,
    bis_format_pace, bis_format_matrix_market, bis_format_alist, bis_format_metis,
    bis_format_matrix, bis_format_cnf;

/* Whether the line has the bytes and length of a graph in graph6 or sparse6. */
bool bis_is_graph6(bis_span line);

#endif
