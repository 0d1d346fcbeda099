/* Edge lists, from two bare numbers a line to what networkx and spreadsheets write. */
#include "formats/assembly/relabel.h"
#include "formats/edges/edge_list.h"
#include "formats/known.h"
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_COLUMN = 1, SECOND_COLUMN = 2, BOTH_COLUMNS = 3 };
enum { MOST_PLAUSIBLE_FIELDS = 4 }; /* two ends, a weight and a time */

typedef struct {
    bis_edge_list list;
    bis_graph labelled; /* the labels alone */
    uint8_t *roles;     /* the columns that each label is in */
    bool overlap;
} parsed_list;

static bool find_roles(parsed_list *parsed, bis_context *context) {
    parsed->roles = bis_alloc(context, parsed->labelled.vertex_count, sizeof *parsed->roles);
    const bis_pairs *edges = &parsed->list.edges;
    for (size_t i = 0; parsed->roles != NULL && i < edges->count; i++) {
        parsed->roles[edges->items[i].from] |= FIRST_COLUMN;
        parsed->roles[edges->items[i].to] |= SECOND_COLUMN;
    }
    parsed->overlap = parsed->roles != NULL &&
                      memchr(parsed->roles, BOTH_COLUMNS, parsed->labelled.vertex_count) != NULL;
    return parsed->roles != NULL;
}

/* The first column is X, with the labels that stand alone, and the second is Y. */
static bool read_as_sides(bis_graph *graph, parsed_list *parsed, bis_text *text) {
    const uint32_t count = parsed->labelled.vertex_count;
    bis_pool pool = bis_pool_of(text->context);
    bis_edge *places = bis_pool_alloc(&pool, count, sizeof *places);
    uint32_t *origin = bis_pool_alloc(&pool, (size_t)2 * count, sizeof *origin);
    if (!pool.failed) {
        uint32_t rows = 0;
        uint32_t columns = 0;
        for (uint32_t v = 0; v < count; v++) {
            if (parsed->roles[v] != SECOND_COLUMN) {
                origin[places[v].from = rows++] = v;
            }
        }
        for (uint32_t v = 0; v < count; v++) {
            if ((parsed->roles[v] & SECOND_COLUMN) != 0) {
                origin[rows + (places[v].to = columns++)] = v;
            }
        }
        bis_pairs *edges = &parsed->list.edges;
        for (size_t i = 0; i < edges->count; i++) {
            edges->items[i] =
                (bis_edge){places[edges->items[i].from].from, places[edges->items[i].to].to};
        }
        if (bis_pairs_bipartite_graph(graph, rows, columns, edges, text)) {
            bis_graph_take_labels(graph, &parsed->labelled, origin, parsed->overlap, text->context);
        }
    }
    bis_pool_clear(&pool);
    return bis_text_ok(text);
}

/* `graph` has one vertex for each label. Is that what the file means? */
static bool check_overlap(const bis_graph *graph, const parsed_list *parsed, bis_text *text) {
    const bis_pairs *edges = &parsed->list.edges;
    bis_edge missing;
    if (!parsed->overlap || text->options.layout != BIS_LAYOUT_AUTO) {
        return true;
    }
    if (edges->count >= 2 * graph->edge_count &&
        bis_pairs_symmetric(&missing, edges, graph, text->context)) {
        bis_note(text, "each edge is listed both ways, and counts once");
    } else if (bis_pairs_biregular(edges, graph->vertex_count, text->context)) {
        if (edges->count != graph->edge_count ||
            !bis_graph_is_bipartite(NULL, graph, text->context)) {
            return bis_refuse_at(text, 0,
                                 "the two columns have labels in common; give --read-as adjacency "
                                 "if those are the same vertices, or --read-as biadjacency if "
                                 "each column is a side, which makes a regular bipartite graph");
        }
        bis_note(text,
                 "a label in both columns is read as one vertex, which makes the graph bipartite");
    }
    return bis_text_ok(text);
}

/* The file may list every vertex on a line of its own, or just the isolated ones. */
static bool check_lone_labels(const bis_graph *graph, const bis_edge_list *list, bis_text *text) {
    if (list->lone_line == 0 || list->lone.count >= graph->vertex_count) {
        return true;
    }
    for (size_t i = 0; i < list->lone.count; i++) {
        bis_label_buffer buffer;
        if (bis_degree(graph, list->lone.items[i].from) > 0) {
            return bis_refuse_at(
                text, i + 1 == list->lone.count ? list->lone_line : 0,
                "'%.40s' is alone on its line but has edges: the line is cut short",
                bis_graph_label(graph, list->lone.items[i].from, &buffer));
        }
    }
    if (text->options.header != BIS_HEADER_NO) {
        bis_note(text, "a label alone on its line, as on line %" PRIu64 ", is an isolated vertex",
                 list->lone_line);
    }
    return true;
}

static bool is_single_edge(const bis_graph *graph, uint32_t vertex) {
    return bis_degree(graph, vertex) == 1 &&
           bis_degree(graph, bis_neighbors(graph, vertex)[0]) == 1;
}

/* Among names, a header is known only by making a component unlike all others. */
static bool check_first_line(const bis_graph *graph, const bis_edge_list *list, bis_text *text) {
    if (graph->names == NULL || list->had_heading || text->options.header != BIS_HEADER_AUTO) {
        return true;
    }
    uint32_t in_single_edges = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        in_single_edges += is_single_edge(graph, v);
    }
    const bool apart =
        list->lone_line == list->first_line || (in_single_edges == 2 && graph->edge_count > 1 &&
                                                is_single_edge(graph, list->edges.items[0].from));
    return !apart || bis_refuse_at(text, list->first_line,
                                   "these labels appear nowhere else; give --header yes if the "
                                   "line is a header, or --header no if it is part of the graph");
}

/* A damaged METIS file, or a small matrix of weights, shows itself by repeating edges. */
static bool check_repeats(const bis_graph *graph, const bis_edge_list *list, bis_text *text) {
    const bool miscounted =
        list->announced_edges != 0 && list->announced_edges != graph->edge_count;
    const bool square = text->options.format == NULL && !list->ends_named && list->width > 2 &&
                        list->width == list->edges.count && graph->edge_count < list->edges.count;
    return (!miscounted && !square) ||
           bis_refuse_at(text, list->first_line,
                         "as an edge list this repeats edges, and it may be %s; give %s",
                         square ? "a matrix of weights" : "METIS with a fault",
                         square ? "--format edges if not" : "--format metis or --header yes");
}

static void note_gap(const bis_graph *graph, bis_text *text) {
    const int64_t *numbers = graph->numbers;
    const uint32_t count = graph->vertex_count;
    if (numbers == NULL || count == 0 || numbers[count - 1] - numbers[0] >= (int64_t)2 * count) {
        return;
    }
    for (uint32_t v = 1; v < count; v++) {
        if (numbers[v] != numbers[v - 1] + 1) {
            bis_note(text,
                     "numbers that never appear, such as %" PRId64 ", are not vertices; put an "
                     "isolated vertex on a line of its own",
                     numbers[v - 1] + 1);
            return;
        }
    }
}

static bool read_as_one_set(bis_graph *graph, parsed_list *parsed, bis_text *text) {
    const bis_edge_list *list = &parsed->list;
    if (list->loop_line != 0) {
        return bis_refuse_at(text, list->loop_line,
                             "a loop, and the graph must be simple; if each column numbers its own "
                             "side, give --read-as biadjacency");
    }
    if (bis_pairs_graph(graph, parsed->labelled.vertex_count, &list->edges, text) &&
        bis_graph_take_labels(graph, &parsed->labelled, NULL, false, text->context) == BIS_OK &&
        check_repeats(graph, list, text) && check_overlap(graph, parsed, text) &&
        check_lone_labels(graph, list, text) && check_first_line(graph, list, text)) {
        note_gap(graph, text);
    }
    return bis_text_ok(text);
}

static bool check_is_edge_list(const parsed_list *parsed, bis_text *text) {
    const bis_edge_list *list = &parsed->list;
    const bool told = text->options.format != NULL;
    if (list->edges.count == 0 && !told && text->options.header != BIS_HEADER_NO) {
        return bis_refuse_at(text, list->first_line,
                             "no line has the two ends of an edge, and no other format fits");
    }
    size_t starts = 0;
    for (uint32_t v = 0; v < parsed->labelled.vertex_count; v++) {
        starts += (parsed->roles[v] & FIRST_COLUMN) != 0;
    }
    /* Each vertex starts one line in a table of adjacency lists. */
    const bool like_lists = starts == list->edges.count && starts == parsed->labelled.vertex_count;
    if (!told && !list->ends_named && list->width > (like_lists ? 3 : MOST_PLAUSIBLE_FIELDS)) {
        return bis_refuse_at(
            text, list->first_line,
            "with %zu fields a line, this may be a weighted matrix, adjacency lists "
            "or another table; give --format edges if the first two are an edge",
            list->width);
    }
    if (list->has_data) {
        bis_note(text, "columns %zu and %zu are the ends of the edges, and the rest is ignored",
                 list->columns[0] + 1, list->columns[1] + 1);
    }
    return true;
}

static bool columns_are_sides(const parsed_list *parsed, bis_text *text) {
    if (text->options.layout != BIS_LAYOUT_AUTO || parsed->list.loop_line == 0) {
        return text->options.layout == BIS_LAYOUT_BIADJACENCY;
    }
    if (!bis_pairs_biregular(&parsed->list.edges, parsed->labelled.vertex_count, text->context)) {
        return false;
    }
    bis_note(text,
             "each column is read as a side with its own labels, since line %" PRIu64
             " would otherwise be a loop",
             parsed->list.loop_line);
    return true;
}

static bool read_edges(bis_graph *graph, bis_text *text) {
    parsed_list parsed = {0};
    bis_edge_list *list = &parsed.list;
    if (bis_skip_edge_heading(list, text) && bis_read_edge_lines(list, text) &&
        bis_labels_assign(&parsed.labelled, &list->labels, &list->edges, &list->lone, text) &&
        find_roles(&parsed, text->context) && check_is_edge_list(&parsed, text)) {
        bis_labels_clear(&list->labels);
        (columns_are_sides(&parsed, text) ? read_as_sides : read_as_one_set)(graph, &parsed, text);
    }
    bis_labels_clear(&list->labels);
    bis_pairs_clear(&list->edges);
    bis_pairs_clear(&list->lone);
    bis_graph_clear(&parsed.labelled);
    bis_free(parsed.roles);
    return bis_text_ok(text);
}

const bis_format bis_format_edges = {
    "edges",       "an edge a line, with numbers or names as labels",
    "edgelist el", false,
    read_edges,    bis_write_edge_list};
