/* The formats, each defined in its own file, and how they are told apart. */
#ifndef BIS_FORMATS_KNOWN_H
#define BIS_FORMATS_KNOWN_H

#include "formats/text/output.h"
#include "formats/text/pairs.h"

extern const bis_format bis_format_edges, bis_format_graph6, bis_format_sparse6, bis_format_dimacs,
    bis_format_pace, bis_format_matrix_market, bis_format_alist, bis_format_metis,
    bis_format_matrix, bis_format_cnf;

/* The format that the first lines or the extension show; NULL for a bare table of fields, or after
 * a refusal. The text is left where it was. */
const bis_format *bis_detect_format(bis_text *text);

/* Whether the line has the bytes and length of a graph in graph6 or sparse6. */
bool bis_is_graph6(bis_span line);

#endif
