/* `VERTICES EDGES`, then the edges with several on a line, as nauty's `showg -e` prints them. */
#include "formats/known.h"

#include <inttypes.h>

typedef struct {
    uint64_t vertex_count, edge_count;
    bis_pairs edges;
    bool uses_zero, uses_last, several_a_line, titled;
} reader;

static void read_line(reader *read, bis_text *text) {
    bis_fields fields = bis_words_of(text->line);
    uint64_t ends[2];
    size_t count = 0;
    for (bis_span field; bis_next_field(&(bis_fields){fields.next, fields.end, 0, 0}, &field) &&
                         bis_expect_whole(ends, &fields, 0, read->vertex_count, "vertex", text) &&
                         bis_expect_whole(ends + 1, &fields, 0, read->vertex_count, "vertex", text);
         count++) {
        read->uses_zero |= ends[0] == 0 || ends[1] == 0;
        read->uses_last |= FLINT_MAX(ends[0], ends[1]) == read->vertex_count;
        if (ends[0] == ends[1]) {
            bis_refuse(text, "a loop at vertex %" PRIu64 ", and the graph must be simple", ends[0]);
        }
        bis_pairs_add(&read->edges, ends[0], ends[1], text);
    }
    read->several_a_line |= count > 1;
    if (text->on_trial && !read->several_a_line && !read->titled) {
        bis_refuse(text, "this is an edge list");
    }
}

static bool read_sizes(reader *read, bis_text *text) {
    read->titled = bis_next_data_line(text) && bis_span_starts(text->line, "Graph ") &&
                   bis_span_has(text->line, ", order ");
    if (read->titled) {
        bis_next_data_line(text);
    }
    if (!bis_text_ok(text)) {
        return false;
    }
    bis_fields fields = bis_words_of(text->line);
    return bis_expect_whole(&read->vertex_count, &fields, 1, BIS_MAX_VERTICES, "number of vertices",
                            text) &&
           bis_expect_whole(&read->edge_count, &fields, text->on_trial && !read->titled,
                            BIS_MAX_EDGES, "number of edges", text) &&
           bis_expect_end(&fields, text);
}

static bool read_pairs(bis_graph *graph, bis_text *text) {
    reader read = {0};
    bis_span next;
    if (read_sizes(&read, text) && read.titled) {
        bis_text_end_trial(text);
    }
    const uint64_t size_line = text->line_number;
    while (read.edges.count < read.edge_count && bis_next_data_line(text)) {
        read_line(&read, text);
    }
    if (read.edges.count != read.edge_count) {
        bis_refuse_at(text, size_line, "%" PRIu64 " edges are announced but %zu follow%s",
                      read.edge_count, read.edges.count,
                      read.edges.count < read.edge_count ? ": the file is cut short" : "");
    } else if (read.uses_zero && read.uses_last) {
        bis_refuse_at(text, size_line, "the edges have more vertices than are announced");
    } else if (text->on_trial && bis_peek_data_line(&next, text) &&
               bis_split(&next, 1, bis_words_of(next)) != 2) {
        bis_refuse(text, "more follows than another graph");
    }
    for (size_t i = 0; read.uses_last && i < read.edges.count; i++) {
        read.edges.items[i].from--;
        read.edges.items[i].to--;
    }
    if (bis_text_ok(text) && bis_pairs_graph(graph, read.vertex_count, &read.edges, text)) {
        graph->first_label = read.uses_last;
        if (graph->edge_count != read.edge_count) {
            bis_refuse_at(text, size_line, "an edge is listed twice");
        } else {
            bis_text_end_trial(text);
        }
    }
    bis_pairs_clear(&read.edges);
    return bis_text_ok(text);
}

const bis_format bis_format_pairs = {
    "pairs", "the size, then several edges a line, as `showg -e` prints", "", true, read_pairs,
    NULL};
