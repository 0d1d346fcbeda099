/* An edge list between its three steps: skipping the heading (heading.c), reading the lines
 * (lines.c), and deciding which graph they mean (edges.c). Nearly any text can pass for an
 * edge list, so most of this is looking for signs that it is something else. */
#ifndef BIS_FORMATS_EDGES_EDGE_LIST_H
#define BIS_FORMATS_EDGES_EDGE_LIST_H

#include "formats/edges/labels.h"
#include "formats/text/output.h"

enum { BIS_EDGE_COLUMNS = 8 }; /* the ends of an edge are looked for among this many */

typedef struct {
    size_t columns[2]; /* that hold the ends */
    bool ends_named;   /* by the heading */
    bool had_heading;  /* of words, which was skipped */

    bis_labels labels;
    bis_pairs edges;
    bis_pairs lone;           /* a label alone on its line, as a pair with itself */
    size_t width;             /* fields of the first edge */
    bool has_data;            /* after the ends of some edge */
    uint64_t announced_edges; /* by a first line that was taken for the size; else 0 */
    uint64_t first_line, lone_line, loop_line; /* the last lone label and first loop; 0 for none */
} bis_edge_list;

bool bis_skip_edge_heading(bis_edge_list *list, bis_text *text);
bool bis_read_edge_lines(bis_edge_list *list, bis_text *text);

void bis_write_edge_list(bis_output *output, const bis_graph *graph);

#endif
