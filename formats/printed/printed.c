/* Which form a printed value has, told by its shape. */
#include "formats/known.h"
#include "formats/lists/lists.h"
#include "formats/printed/forms.h"

#include <inttypes.h>

static bool read_neighbors(bis_graph *graph, bis_printout *tree, const bis_node *rows) {
    return bis_printed_neighbors(graph, tree, rows) ||
           bis_refuse_at(tree->text, rows->line_number,
                         "as the neighbours of each vertex in turn, the lists do not agree: an "
                         "edge is in only one of its two lists, or some lists are missing");
}

static bool read_record(bis_graph *graph, bis_printout *tree, const bis_node *record) {
    const bis_node *vertices = bis_value_of(record, "nodes vertices v");
    const bis_node *order = bis_value_of(
        record, "n order num_nodes num_vertices number_of_nodes node_count vertex_count");
    if (order == NULL && vertices != NULL && vertices->kind == BIS_NODE_ATOM) {
        order = vertices;
        vertices = NULL;
    }
    const bis_node *directed = bis_value_of(record, "directed");
    const bis_node *rows = bis_value_of(record, "adjacencies");
    int64_t count = 0;
    BIS_EACH_CHILD(item, record) {
        /* Another statement might add to the graph. */
        if (item->kind != BIS_NODE_KEY ||
            (record == &tree->root && item->last != vertices && item->last != order &&
             item->last != bis_edges_of(record))) {
            return bis_refuse_node(tree, item, "only the vertices and the edges");
        }
    }
    if (order != NULL && bis_field_number(&count, order->text) && count > 0) {
        tree->shape.vertices = (uint64_t)count;
    }
    if (directed != NULL && bis_span_is(directed->text, "true")) {
        bis_note(tree->text, "the graph is directed: an arc either way is an edge");
    }
    if (rows != NULL) {
        return rows->count == tree->shape.vertices
                   ? read_neighbors(graph, tree, rows)
                   : bis_refuse_at(tree->text, rows->line_number,
                                   "this GRAPE record has neighbours for one vertex of each orbit "
                                   "only; print UndirectedEdges(graph)");
    }
    if (bis_edges_of(record) == NULL && vertices == NULL) {
        return bis_refuse_node(tree, record, "a list of vertices");
    }
    return bis_edges_of(record) != NULL
               ? bis_printed_edges(graph, tree, bis_edges_of(record), vertices)
               : bis_printed_adjacency(graph, tree, bis_value_of(record, "adjacency"), vertices);
}

/* Each item is a vertex with a list: `0: [1]`, `0 => [1]`, or the `(0, [1])` of a dictionary. */
static bool is_dictionary(const bis_node *group) {
    bool fits = group->count > 0;
    BIS_EACH_CHILD(item, group) {
        fits &= item->count == 2 && item->last != NULL && item->last->kind == BIS_NODE_GROUP &&
                (item->kind == BIS_NODE_KEY ? item->mark == ':'
                 : item->first->kind == BIS_NODE_ATOM
                     ? item->kind == BIS_NODE_LINK || item->last->mark != '('
                     : item->last->count > 0 && bis_holds_only(item->last, BIS_NODE_KEY));
    }
    return fits;
}

static bool has_negative(const bis_node *group) {
    bool found = false;
    BIS_EACH_CHILD(item, group) {
        found |= bis_span_starts(item->text, "-");
    }
    return found;
}

/* MATLAB's graph(s, t) has the first ends in one list and the second ends in another. */
static bool read_two_lists(bis_graph *graph, bis_printout *tree, const bis_node *firsts,
                           const bis_node *seconds) {
    bis_node edges = {BIS_NODE_GROUP, .text = {"", 0}, .line_number = firsts->line_number};
    if (firsts->count != seconds->count) {
        return bis_refuse_at(tree->text, seconds->line_number,
                             "there are %zu first ends and %zu second ends", firsts->count,
                             seconds->count);
    }
    for (bis_node *from = firsts->first, *to = seconds->first; from != NULL;) {
        bis_node *ends[] = {from, to};
        bis_node *edge = bis_new_node(tree, BIS_NODE_LINK, (bis_span){"", 0}, from->line_number);
        if (edge == NULL) {
            return false;
        }
        from = from->next;
        to = to->next;
        bis_append_node(edge, ends[0]);
        bis_append_node(edge, ends[1]);
        bis_append_node(&edges, edge);
    }
    return bis_printed_edges(graph, tree, &edges, NULL);
}

/* Rows of atoms. Round brackets, or a third entry that is no vertex, mark edges with data. */
static bool read_rows(bis_graph *graph, bis_printout *tree, const bis_node *rows) {
    bis_text *text = tree->text;
    bool pairs = true;
    bool data = true;
    bool fractions = false;
    BIS_EACH_CHILD(row, rows) {
        int64_t whole;
        pairs &= row->count == 2;
        data &= row->count == 3 || (row->count == 4 && row->mark == '(');
        fractions |=
            row->count > 2 && bis_field_number(&whole, row->last->text) != BIS_WHOLE_NUMBER;
    }
    const bool told = text->options.columns != NULL || (pairs && text->options.format != NULL);
    if (!told && bis_is_printed_matrix(rows)) {
        return bis_printed_matrix(graph, tree, rows);
    }
    if (!told && (!pairs || (rows->count > 3 && rows->first->mark != '(')) &&
        bis_printed_neighbors(graph, tree, rows)) {
        bis_note(text,
                 "each list is read as the neighbours of the next vertex, which fits exactly");
        return !pairs || bis_ask_edges_or_rows("printed", text);
    }
    if (told || pairs || (data && (fractions || rows->first->mark == '('))) {
        return bis_printed_edges(graph, tree, rows, NULL);
    }
    return bis_refuse_at(
        text, rows->line_number,
        "these lists are not edges, nor a matrix of 0s and 1s, nor neighbours that "
        "agree with each other; %s",
        rows->count <= 2 ? "print the edges as pairs"
                         : "they may be cut short. Blocks of a design need --format blocks, and "
                           "edges with weights need --columns");
}

static bool check_shape(bis_printout *tree, const bis_node *value) {
    const bis_shape *shape = &tree->shape;
    const uint64_t expected = shape->rows != 0 ? shape->rows : shape->items;
    return value != &tree->root || expected == 0 ||
           (expected == value->count &&
            (shape->columns < 2 || shape->columns == value->first->count)) ||
           bis_refuse_at(tree->text, value->line_number,
                         "the printout is not of the size that its caption gives: it is cut short");
}

static bool is_table(const bis_node *group) {
    bool rows = group->count > 0;
    BIS_EACH_CHILD(row, group) {
        rows &= bis_holds_only(row, BIS_NODE_ATOM) &&
                (row->text.length == 0 || bis_calls(row, "int64 int32 any"));
    }
    return rows;
}

static bool read_value(bis_graph *graph, bis_printout *tree, bis_node *value) {
    const bis_format *format = tree->text->options.format;
    const bool atoms = bis_holds_only(value, BIS_NODE_ATOM);
    bool one_row = atoms;
    BIS_EACH_CHILD(item, value) {
        one_row &= item == value->first || !item->starts_row;
    }
    if (value->kind != BIS_NODE_GROUP || bis_calls(value, BIS_LCF_CALLS) ||
        format == &bis_format_lcf || (one_row && value->count > 2 && has_negative(value))) {
        return bis_printed_lcf(graph, tree, value);
    }
    if (bis_is_record(value)) {
        return read_record(graph, tree, value);
    }
    if (bis_is_sparse_printout(value)) {
        return bis_printed_entries(graph, tree, value);
    }
    if (one_row && value->count == 2 && has_negative(value)) {
        return bis_refuse_at(tree->text, value->line_number,
                             "this LCF code has no exponent; write it as in [5,-5]^7");
    }
    if ((atoms && !bis_gather_rows(tree, value)) || !check_shape(tree, value)) {
        return false;
    }
    if (format == &bis_format_blocks || format == &bis_format_neighbors) {
        return (format == &bis_format_blocks ? bis_printed_blocks : read_neighbors)(graph, tree,
                                                                                    value);
    }
    if (is_table(value)) {
        const bool two_lists =
            bis_calls(value, "graph") && value->mark == '(' && !atoms && value->count == 2;
        return two_lists ? read_two_lists(graph, tree, value->first, value->last)
                         : read_rows(graph, tree, value);
    }
    const bis_node *firsts = bis_value_of(value, "s " BIS_SOURCE_KEYS);
    const bis_node *seconds = bis_value_of(value, "t " BIS_TARGET_KEYS);
    if (value->count == 2 && firsts != NULL && seconds != NULL && firsts->count > 1 &&
        bis_holds_only(firsts, BIS_NODE_ATOM) && seconds->kind == BIS_NODE_GROUP) {
        return read_two_lists(graph, tree, firsts, seconds);
    }
    if (bis_is_edge_record(value) && value->first->last != NULL && value->first->last->count > 0) {
        return bis_refuse_node(tree, value, "one list of first ends and one of second ends");
    }
    if (is_dictionary(value)) {
        return bis_printed_dictionary(graph, tree, value);
    }
    if (value->count == 2 && bis_calls(value->first, "nodeview")) {
        const bis_node *vertices = bis_unwrap(tree, value->first);
        const bis_node *edges = bis_unwrap(tree, value->last);
        return vertices != NULL && edges != NULL && bis_printed_edges(graph, tree, edges, vertices);
    }
    /* The vertices and then the edges, as in Mathematica's Graph[{1, 2}, {1 <-> 2}]. */
    if (value->count == 2 && value->first->kind == BIS_NODE_GROUP && value->last->count > 0 &&
        value->last->first->kind != BIS_NODE_ATOM && !bis_is_edge_record(value->last) &&
        (bis_holds_only(value->first, BIS_NODE_ATOM) || value->first->count > 3)) {
        return bis_printed_edges(graph, tree, value->last, value->first);
    }
    return bis_printed_edges(graph, tree, value, NULL);
}

static bool read_printed(bis_graph *graph, bis_text *text) {
    bis_printout tree;
    const bool blocks = text->options.format == &bis_format_blocks;
    if (blocks) { /* whose points may be words, so that it has no other titles */
        bis_skip_list_heading(text);
    }
    if (bis_printout_read(&tree, !blocks, text)) {
        const uint64_t line_number = text->line_number; /* messages move it to their node's */
        bis_node *value = bis_unwrap(&tree, &tree.root);
        if (value != NULL) {
            read_value(graph, &tree, value);
        }
        text->line_number = line_number;
    }
    bis_printout_clear(&tree);
    return bis_text_ok(text);
}

const bis_format bis_format_printed = {
    "printed",    "edges, dictionaries and matrices as programs print them, and JSON",
    "json",       true,
    read_printed, NULL};
const bis_format bis_format_lcf = {"lcf", "an LCF code, such as [5,-5]^7", "", true, read_printed,
                                   NULL};
const bis_format bis_format_neighbors = {
    "neighbors", "the neighbours of each vertex in turn", "", true, read_printed, NULL};
const bis_format bis_format_blocks = {
    "blocks", "the points of each block, for the incidence graph", "", true, read_printed, NULL};
