/* Edge lists, from two bare numbers a line to what networkx and spreadsheets write. */
#include "formats/assembly/relabel.h"
#include "formats/edges/doubts.h"
#include "formats/known.h"
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_COLUMN = 1, SECOND_COLUMN = 2, BOTH_COLUMNS = 3 };

typedef struct {
    bis_edge_list *list;
    uint8_t *roles; /* the columns that each label is in */
    bool overlap;
} parsed_list;

static void add_roles(parsed_list *parsed, const bis_pairs *pairs, uint8_t second) {
    for (size_t i = 0; i < pairs->count; i++) {
        parsed->roles[pairs->items[i].from] |= FIRST_COLUMN;
        parsed->roles[pairs->items[i].to] |= second;
    }
    parsed->overlap =
        memchr(parsed->roles, BOTH_COLUMNS, parsed->list->labelled.vertex_count) != NULL;
}

/* The first column is X, with the labels that stand alone, and the second is Y. */
static bool read_as_sides(bis_graph *graph, parsed_list *parsed, bis_text *text) {
    const uint32_t count = parsed->list->labelled.vertex_count;
    add_roles(parsed, &parsed->list->apart, SECOND_COLUMN);
    if (parsed->list->lists && parsed->overlap) {
        add_roles(parsed, &parsed->list->lone, 0);
    }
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
        bis_pairs *edges = &parsed->list->edges;
        for (size_t i = 0; i < edges->count; i++) {
            edges->items[i] =
                (bis_edge){places[edges->items[i].from].from, places[edges->items[i].to].to};
        }
        if (bis_pairs_bipartite_graph(graph, rows, columns, edges, text)) {
            bis_graph_take_labels(graph, &parsed->list->labelled, origin, parsed->overlap,
                                  text->context);
        }
    }
    bis_pool_clear(&pool);
    return bis_text_ok(text);
}

/* `graph` has one vertex for each label. Is that what the file means? */
static bool check_overlap(const bis_graph *graph, const parsed_list *parsed, bis_text *text) {
    const bis_pairs *edges = &parsed->list->edges;
    bis_edge missing;
    if (!parsed->overlap || parsed->list->one_set || text->options.layout != BIS_LAYOUT_AUTO) {
        return true;
    }
    if (edges->count >= 2 * graph->edge_count &&
        bis_pairs_symmetric(&missing, edges, graph, text->context)) {
        if (!parsed->list->lists) {
            bis_note(text, "each edge is listed both ways, and counts once");
        }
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
    } else if (parsed->list->maybe_sides && !bis_is_regular_without(graph, NULL)) {
        bis_warn(text, "a label in both columns is read as one vertex; give --read-as biadjacency "
                       "if each column numbers its own side");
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
    if (graph->names == NULL || list->first_line == 0 || list->printed || list->had_heading ||
        text->options.header != BIS_HEADER_AUTO) {
        return true;
    }
    uint32_t in_single_edges = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        in_single_edges += is_single_edge(graph, v);
    }
    const bool apart = list->lone_line == list->first_line ||
                       (in_single_edges == 2 && graph->edge_count > 1 &&
                        is_single_edge(graph, list->edges.items[list->first_edge].from));
    return !apart || bis_refuse_at(text, list->first_line,
                                   "these labels appear nowhere else; give --header yes if the "
                                   "line is a header, or --header no if it is part of the graph");
}

/* A damaged METIS file, or a small matrix of weights, shows itself by repeating edges. */
static bool check_repeats(const bis_graph *graph, const bis_edge_list *list, bis_text *text) {
    const bool miscounted =
        list->announced_edges != 0 && list->announced_edges != graph->edge_count;
    const bool square = text->options.format == NULL && !list->ends_named && !list->printed &&
                        list->width > 2 && list->width == list->edges.count &&
                        graph->edge_count < list->edges.count;
    return (!miscounted && !square) ||
           bis_refuse_at(text, list->first_line,
                         "as an edge list this repeats edges, and it may be %s; give %s",
                         square ? "a matrix of weights" : "METIS with a fault",
                         square ? "its entries as 0 and 1, or name the ends with --columns"
                                : "--format metis to see it, or --header yes if it is not");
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

/* Two sides that share labels are no explanation if the rest is a regular graph as it stands. */
static bool refuse_loop(bis_edge_list *list, bis_text *text) {
    if (list->opens_with_edge && text->options.layout == BIS_LAYOUT_AUTO) {
        bis_edge *edges = list->edges.items;
        const bis_edge first = edges[list->first_edge];
        edges[list->first_edge] = edges[0];
        edges[0] = first;
        if (bis_pairs_biregular(&(bis_pairs){edges + 1, list->edges.count - 1, 0},
                                list->labelled.vertex_count, text->context)) {
            return bis_refuse_at(text, list->first_line,
                                 "without this line, the columns are the sides of a regular graph; "
                                 "give --header yes if it is a header");
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < list->edges.count; i++) {
        list->edges.items[kept] = list->edges.items[i];
        kept += list->edges.items[i].from != list->edges.items[i].to;
    }
    const bool one_loop = kept + 1 == list->edges.count;
    list->edges.count = kept;
    bis_graph rest = {0};
    const bool stray =
        list->one_set || text->options.layout != BIS_LAYOUT_AUTO ||
        (one_loop && bis_pairs_graph(&rest, list->labelled.vertex_count, &list->edges, text) &&
         bis_is_regular_without(&rest, NULL));
    bis_graph_clear(&rest);
    return bis_refuse_at(text, list->loop_line, "a loop, and the graph must be simple; %s",
                         stray ? "delete it"
                               : "if each column numbers its own side, give --read-as biadjacency");
}

static bool read_as_one_set(bis_graph *graph, parsed_list *parsed, bis_text *text) {
    bis_edge_list *list = parsed->list;
    if (list->loop_line != 0) {
        return refuse_loop(list, text);
    }
    if (bis_pairs_graph(graph, parsed->list->labelled.vertex_count, &list->edges, text) &&
        bis_graph_take_labels(graph, &parsed->list->labelled, NULL, false, text->context) ==
            BIS_OK &&
        check_repeats(graph, list, text) && check_overlap(graph, parsed, text) &&
        check_lone_labels(graph, list, text) && check_first_line(graph, list, text)) {
        if (!list->one_set && !list->lists) {
            note_gap(graph, text);
        }
    }
    return bis_text_ok(text);
}

static bool columns_are_sides(const parsed_list *parsed, bis_text *text) {
    if (parsed->list->one_set) {
        return false;
    }
    if (text->options.layout != BIS_LAYOUT_AUTO || parsed->list->loop_line == 0) {
        return text->options.layout == BIS_LAYOUT_BIADJACENCY;
    }
    if (!bis_pairs_biregular(&parsed->list->edges, parsed->list->labelled.vertex_count,
                             text->context)) {
        return false;
    }
    bis_note(text,
             "each column is read as a side with its own labels, since line %" PRIu64
             " would otherwise be a loop",
             parsed->list->loop_line);
    return true;
}

bool bis_finish_edge_list(bis_graph *graph, bis_edge_list *list, bis_text *text) {
    parsed_list parsed = {.list = list};
    if (bis_text_ok(text) && bis_check_columns(list, text) && bis_check_label_kinds(list, text) &&
        bis_assign_labels(list, text)) {
        parsed.roles = bis_alloc(text->context, list->labelled.vertex_count, sizeof *parsed.roles);
    }
    if (parsed.roles != NULL) {
        add_roles(&parsed, &list->edges, SECOND_COLUMN);
        const bool sides = columns_are_sides(&parsed, text);
        if ((sides ? read_as_sides : read_as_one_set)(graph, &parsed, text) &&
            bis_check_sizes(graph, list, text)) {
            bis_check_shape(graph, list, text);
        }
    }
    bis_free(parsed.roles);
    bis_edge_list_clear(list);
    return bis_text_ok(text);
}

static bool read_edges(bis_graph *graph, bis_text *text) {
    bis_edge_list list = {0};
    if (bis_skip_edge_heading(&list, text) && bis_read_edge_lines(&list, text) &&
        list.edges.count + list.apart.count == 0 && text->options.format == NULL &&
        text->options.header != BIS_HEADER_NO && !text->sizes.binding) {
        bis_refuse_at(text, list.first_line,
                      "no line has the two ends of an edge, and no other format fits; write each "
                      "edge as two labels on a line");
    }
    return bis_finish_edge_list(graph, &list, text);
}

const bis_format bis_format_edges = {
    "edges",       "an edge a line, with numbers or names as labels",
    "edgelist el", false,
    read_edges,    bis_write_edge_list};
