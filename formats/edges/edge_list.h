/* Edges between labels, on their way to a graph. Tables fill the list in two steps: skipping the
 * heading (heading.c) and reading the lines (lines.c); other readers add their own records. Then
 * edges.c decides which graph is meant. Nearly any text can pass for an edge list, so most of this
 * is looking for signs that it is something else (doubts.c). */
#ifndef BIS_FORMATS_EDGES_EDGE_LIST_H
#define BIS_FORMATS_EDGES_EDGE_LIST_H

#include "formats/edges/labels.h"
#include "formats/text/output.h"

enum { BIS_EDGE_COLUMNS = 64 };   /* the ends of an edge are looked for among this many */
enum { BIS_SAMPLED_COLUMNS = 8 }; /* and the signs of a misreading among this many */

/* One line of a table, or one printed tuple. */
typedef struct {
    bis_span fields[BIS_EDGE_COLUMNS];
    char quotes[BIS_EDGE_COLUMNS];
    size_t count; /* before any dictionary */
    bool dictionary;
    bis_span weight; /* from the dictionary; empty for none */
} bis_record;

/* A whole number from 0 on stands for itself, and any other field for a negative hash. */
typedef struct {
    int64_t cells[BIS_SAMPLED_COLUMNS];
    size_t count;
    bool fractions; /* or negative numbers, after the second field */
} bis_sampled_row;

/* A zeroed list is empty, and has its ends in the first two columns. */
typedef struct {
    size_t columns[3]; /* of the two ends if they differ, and of the weight if `weighted` */
    bool weighted;     /* a record whose weight is 0 is no edge */
    bool ends_named;   /* by the heading, by --columns or by the form */
    bool had_heading;  /* which was skipped */
    bool no_weights;   /* the heading gives the spare column another meaning */
    bool one_set;      /* the form leaves no doubt that both ends are vertices of one set */
    bool maybe_sides;  /* it opens with the size of a square matrix */
    bool lists;        /* `lone` has each vertex whose neighbours are listed, in order */
    bool printed;
    uint64_t declared_vertices; /* that the graph must have; 0 if it is not known */

    bis_labels labels;
    bis_pairs edges;
    bis_pairs lone;           /* a vertex by itself, as a pair with itself */
    bis_pairs apart;          /* a vertex of each column, not joined */
    size_t width;             /* fields of the first edge */
    bool has_data;            /* after the ends of some edge */
    uint64_t announced_edges; /* by a first line that was taken for the size; else 0 */
    size_t first_edge;        /* the place in `edges` of the first line's, if `opens_with_edge` */
    bool opens_with_edge;
    uint64_t first_line, lone_line, loop_line; /* the last lone label and first loop; 0 for none */

    uint64_t width_line, ragged_line, last_line; /* the first edge, one of other width, the last */
    size_t ragged_width;
    uint64_t numbers[2], names[2], first_name_line[2]; /* labels of each kind at each end */
    bool uses_zero;
    uint64_t zero_weights, other_weights, zero_line;
    bis_sampled_row *sample; /* the first records */
    size_t sampled, sample_capacity;

    bool assigned;      /* the pairs hold vertices, and no longer codes */
    bis_graph labelled; /* the labels alone */
} bis_edge_list;

/* records.c. `end` is 0 for the first end of an edge and 1 for the second. */
bool bis_add_label(uint32_t *code, bis_edge_list *list, bis_span field, char quote, size_t end,
                   bis_text *text);
bool bis_add_vertex(bis_edge_list *list, bis_span label, bis_text *text);
bool bis_add_edge(bis_edge_list *list, uint32_t from, uint32_t to, bis_text *text);
bool bis_add_record(bis_edge_list *list, const bis_record *record, bis_text *text);
bool bis_check_label_kinds(const bis_edge_list *list, bis_text *text);
void bis_edge_list_clear(bis_edge_list *list);

static inline size_t bis_end_column(const bis_edge_list *list, size_t end) {
    return list->columns[0] == list->columns[1] ? end : list->columns[end];
}

/* Applies --columns. `heading` has the columns' names, or is NULL. False if a name is not there. */
bool bis_choose_columns(bis_edge_list *list, const bis_record *heading, bis_text *text);

bool bis_skip_edge_heading(bis_edge_list *list, bis_text *text);
bool bis_read_edge_lines(bis_edge_list *list, bis_text *text);

/* Adds the isolated vertices that the file's own sizes call for, and numbers the labels. */
bool bis_assign_labels(bis_edge_list *list, bis_text *text);
bool bis_check_sizes(const bis_graph *graph, const bis_edge_list *list, bis_text *text);

/* Makes the graph, unless the text has failed, and clears the list. */
bool bis_finish_edge_list(bis_graph *graph, bis_edge_list *list, bis_text *text);

void bis_write_edge_list(bis_output *output, const bis_graph *graph);

#endif
