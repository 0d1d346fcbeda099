/* GraphML, GML and Pajek. The text is first looked over for sizes past our limits and for what
 * igraph would leave out in silence, and only then handed to it. */
#include "formats/edges/edge_list.h"
#include "formats/known.h"
#include "formats/markup/igraph_child.h"
#include "kernels/core/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const char *const NAMES[] = {"GraphML", "GML", "Pajek"};
enum { DEEPEST_GML = 100 };

typedef struct {
    uint64_t graphs, depth;
    bool in_string;
    uint64_t vertex_count; /* of a Pajek file */
    bool in_edges;
} markup_scan;

static void check_graphml_line(markup_scan *seen, bis_text *text) {
    const char *end = text->line.start + text->line.length;
    for (const char *at = text->line.start; (at = memchr(at, '<', (size_t)(end - at))) != NULL;) {
        bis_span tag = {++at, 0};
        while (at + tag.length < end && strchr(" \t/><", at[tag.length]) == NULL) {
            tag.length++;
        }
        seen->graphs += bis_span_is(tag, "graph");
        if (bis_span_among(tag, "hyperedge !entity gexf html")) {
            bis_refuse(text, "'<%.*s' is not read; save the graph as an edge list", BIS_SHOW(tag));
        }
    }
}

static void check_gml_line(markup_scan *seen, bis_text *text) {
    for (size_t i = 0; i < text->line.length; i++) {
        const bis_span rest = {text->line.start + i, text->line.length - i};
        seen->in_string ^= rest.start[0] == '"';
        if (!seen->in_string) {
            seen->graphs += seen->depth == 0 && bis_span_starts(rest, "graph");
            seen->depth += rest.start[0] == '[';
            seen->depth -= rest.start[0] == ']' && seen->depth > 0;
        }
        if (seen->depth > DEEPEST_GML) {
            bis_refuse(text, "the brackets nest past the limit of %d", DEEPEST_GML);
            return;
        }
    }
}

/* igraph adds vertices for an edge past the last one. */
static void check_pajek_line(markup_scan *seen, bis_text *text) {
    bis_fields fields = bis_words_of(text->line);
    bis_span word;
    uint64_t vertex;
    if (text->line.start[0] == '*' && bis_next_field(&fields, &word)) {
        seen->in_edges = bis_span_among(word, "*edges *arcs");
        if (bis_span_is(word, "*vertices")) {
            seen->graphs++;
            bis_expect_whole(&seen->vertex_count, &fields, 0, BIS_MAX_VERTICES,
                             "number of vertices", text);
        }
    } else if (seen->in_edges &&
               bis_expect_whole(&vertex, &fields, 1, seen->vertex_count, "vertex", text)) {
        bis_expect_whole(&vertex, &fields, 1, seen->vertex_count, "vertex", text);
    }
}

/* The copy is in UTF-8, whatever the XML declaration says. */
static bis_span without_wide_declaration(bis_span line) {
    const char *end = bis_span_starts(line, "<?xml") ? memchr(line.start, '>', line.length) : NULL;
    const size_t length = end != NULL ? (size_t)(end + 1 - line.start) : 0;
    const bool wide = memmem(line.start, length, "-16", 3) != NULL ||
                      memmem(line.start, length, "-32", 3) != NULL;
    return wide ? (bis_span){end + 1, line.length - length} : line;
}

static bool copy_text(FILE *copy, bis_markup kind, bis_text *text) {
    markup_scan seen = {0};
    uint64_t size = 0;
    for (uint64_t line = 1; kind == BIS_GML && line <= text->line_number; line++) {
        fputc('\n', copy); /* so that igraph's line numbers are the file's */
    }
    while (kind == BIS_PAJEK ? bis_next_data_line(text) : bis_next_line(text)) {
        const bool comment = kind == BIS_GML && !seen.in_string && bis_is_comment(text->line);
        if (!comment) {
            (kind == BIS_GRAPHML ? check_graphml_line
             : kind == BIS_GML   ? check_gml_line
                                 : check_pajek_line)(&seen, text);
            const bis_span line = without_wide_declaration(text->line);
            fwrite(line.start, 1, line.length, copy);
        }
        fputc('\n', copy);
        size += text->line.length + 1;
        if (seen.graphs > 1) {
            bis_refuse(text, "a second graph starts here; save each in a file of its own");
        } else if (size > bis_memory_left(text->context) || ferror(copy)) {
            bis_fail(text->context, BIS_NO_MEMORY, "%.200s does not fit in memory", text->name);
        }
    }
    if (seen.graphs == 0 || seen.depth > 0) {
        bis_refuse(text, "the %s %s", NAMES[kind],
                   seen.graphs == 0 ? "has no graph in it" : "is cut short: a bracket is open");
    }
    return bis_text_ok(text) && fflush(copy) == 0 && fseek(copy, 0, SEEK_SET) == 0;
}

static void take_graph(bis_graph *graph, FILE *answer, const bis_igraph_summary *summary,
                       bis_text *text) {
    bis_edge_list list = {.declared_vertices = summary->vertex_count, .one_set = true};
    bis_edge edge;
    for (uint64_t i = 0; i < summary->edge_count && fread(&edge, sizeof edge, 1, answer) == 1 &&
                         bis_pairs_add(&list.edges, edge.from, edge.to, text);) {
        i++;
    }
    char *label = NULL;
    size_t room = 0;
    text->line_number = 0;
    while (bis_text_ok(text) && getdelim(&label, &room, '\0', answer) > 0) {
        bis_add_vertex(&list, (bis_span){label, strlen(label)}, text);
    }
    free(label);
    if (list.edges.count != summary->edge_count || list.lone.count != summary->vertex_count) {
        bis_refuse(text, "igraph's answer was lost");
    }
    for (size_t i = 0; i < list.edges.count && bis_text_ok(text); i++) {
        edge = list.edges.items[i];
        if (edge.from == edge.to) {
            bis_refuse(text, "edge %zu is a loop, and the graph must be simple", i + 1);
        }
        list.edges.items[i] =
            (bis_edge){list.lone.items[edge.from].from, list.lone.items[edge.to].from};
    }
    if (summary->directed) {
        bis_note(text, "the graph is directed: an arc either way is an edge");
    }
    if (summary->zero_weights > 0) {
        bis_warn(text,
                 "%" PRIu64 " edges have weight 0, and count as edges; if 0 means no edge, "
                 "remove them from the file",
                 summary->zero_weights);
    }
    bis_finish_edge_list(graph, &list, text);
}

static FILE *open_in_memory(bis_text *text) {
    const int descriptor = memfd_create("bisbench", MFD_CLOEXEC);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (file == NULL) {
        close(descriptor);
        bis_fail(text->context, BIS_IO_ERROR, "cannot make a copy of %.200s", text->name);
    }
    return file;
}

static bool read_markup(bis_graph *graph, bis_markup kind, bis_text *text) {
    FILE *copy = open_in_memory(text);
    FILE *answer = open_in_memory(text);
    if (copy != NULL && answer != NULL && copy_text(copy, kind, text)) {
        bis_igraph_summary summary = bis_run_igraph(answer, copy, kind, text->context);
        bis_make_printable(summary.message);
        if (summary.status == BIS_INVALID) {
            bis_refuse_at(text, 0, "the %s is damaged or cut short; igraph says: %s", NAMES[kind],
                          summary.message);
        } else if (summary.status != BIS_OK) {
            bis_fail(text->context, summary.status, "%.200s: %s to read %s: %s", text->name,
                     summary.status == BIS_NO_MEMORY ? "too little memory" : "cannot load igraph",
                     NAMES[kind], summary.message);
        } else if (summary.vertex_count > BIS_MAX_VERTICES) {
            bis_refuse_at(text, 0, "the graph is past the limit of 2^26 vertices");
        } else {
            take_graph(graph, answer, &summary, text);
        }
    } else {
        bis_refuse_at(text, 0, "there is no room for a copy of it");
    }
    if (copy != NULL) {
        fclose(copy);
    }
    if (answer != NULL) {
        fclose(answer);
    }
    return bis_text_ok(text);
}

static bool read_graphml(bis_graph *graph, bis_text *text) {
    return read_markup(graph, BIS_GRAPHML, text);
}

static bool read_gml(bis_graph *graph, bis_text *text) {
    return read_markup(graph, BIS_GML, text);
}

static bool read_pajek(bis_graph *graph, bis_text *text) {
    return read_markup(graph, BIS_PAJEK, text);
}

const bis_format bis_format_graphml = {"graphml", "GraphML", "", false, read_graphml, NULL};
const bis_format bis_format_gml = {"gml", "the Graph Modelling Language", "", false, read_gml,
                                   NULL};
const bis_format bis_format_pajek = {"pajek", "Pajek's .net files", "", false, read_pajek, NULL};
