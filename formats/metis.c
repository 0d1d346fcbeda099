/* METIS: `VERTICES EDGES [FORMAT [WEIGHTS]]`, then the neighbours of each vertex on its own line.
 * An empty line is a vertex with no neighbours. Sizes and weights are skipped. */
#include "formats/known.h"

#include <inttypes.h>

typedef struct {
    uint64_t vertex_count, edge_count;
    uint64_t leading; /* numbers before a vertex's neighbours */
    bool edge_weights;
    uint64_t line_number;
} header;

static bool has_field(bis_fields fields) {
    bis_span field;
    return bis_next_field(&fields, &field) && field.start[0] != '%';
}

static bool read_header(header *head, bis_text *text) {
    if (!bis_skip_title(text) || !bis_next_data_line(text)) {
        return bis_refuse(text, "the line 'VERTICES EDGES' is missing");
    }
    head->line_number = text->line_number;
    bis_fields fields = bis_words_of(text->line);
    uint64_t code = 0; /* three binary digits: sizes, vertex weights, edge weights */
    uint64_t weights = 1;
    if (!bis_expect_whole(&head->vertex_count, &fields, 0, BIS_MAX_VERTICES, "number of vertices",
                          text) ||
        !bis_expect_whole(&head->edge_count, &fields, text->on_trial, BIS_MAX_EDGES,
                          "number of edges", text) ||
        (has_field(fields) && !bis_expect_whole(&code, &fields, 0, 111, "format code", text)) ||
        (has_field(fields) &&
         !bis_expect_whole(&weights, &fields, 0, UINT16_MAX, "number of weights", text))) {
        return false;
    }
    if (code % 10 > 1 || code / 10 % 10 > 1) {
        return bis_refuse(text, "the digits of the format code must be 0 or 1");
    }
    head->leading = code / 100 + code / 10 % 10 * FLINT_MAX(weights, 1); /* 0 means 1 */
    head->edge_weights = code % 10 != 0;
    bis_source_expect(text->source,
                      text->on_trial ? 0 : head->edge_count * BIS_LIST_BYTES_PER_EDGE);
    return bis_expect_end(&fields, text);
}

static bool skip_weight(bis_fields *fields, bis_text *text) {
    bis_span field;
    return (bis_next_field(fields, &field) && bis_is_number(field)) ||
           bis_refuse(text, "a weight that the format code announces is missing");
}

static bool read_vertex(bis_pairs *pairs, uint64_t vertex, const header *head, bis_text *text) {
    bis_fields fields = bis_words_of(text->line);
    for (uint64_t i = 0; i < head->leading; i++) {
        if (!skip_weight(&fields, text)) {
            return false;
        }
    }
    for (uint64_t other; has_field(fields);) {
        if (!bis_expect_whole(&other, &fields, 1, head->vertex_count,
                              "neighbour (METIS numbers vertices from 1, not 0)", text) ||
            (head->edge_weights && !skip_weight(&fields, text)) ||
            (other == vertex &&
             !bis_refuse(text,
                         "vertex %" PRIu64 " lists itself, which is a loop; METIS numbers vertices "
                         "from 1, and this file may start from 0",
                         vertex)) ||
            !bis_pairs_add_edge(pairs, vertex, other, text)) {
            return false;
        }
        if (pairs->count > 2 * head->edge_count) {
            return bis_refuse(text, "there are more edges than the %" PRIu64 " of line %" PRIu64,
                              head->edge_count, head->line_number);
        }
    }
    return true;
}

/* Editors drop empty lines at the end, so those may be missing if no edge is. */
static bool read_vertices(bis_pairs *pairs, const header *head, bis_text *text) {
    uint64_t vertex = 0;
    while (vertex < head->vertex_count && bis_next_line(text)) {
        if (!bis_is_comment(text->line)) {
            read_vertex(pairs, ++vertex, head, text);
        }
    }
    if (bis_next_data_line(text)) {
        return bis_refuse(text,
                          "there are more lines than the %" PRIu64 " vertices of line %" PRIu64
                          " (an empty line is a vertex)",
                          head->vertex_count, head->line_number);
    }
    if (pairs->count != 2 * head->edge_count) {
        return bis_refuse_at(text, head->line_number,
                             "%" PRIu64 " edges need %" PRIu64 " neighbours, but %zu are listed%s",
                             head->edge_count, 2 * head->edge_count, pairs->count,
                             vertex < head->vertex_count ? ": the file is cut short" : "");
    }
    return bis_text_ok(text);
}

static bool check_agreement(const bis_graph *graph, const bis_pairs *pairs, bis_text *text) {
    bis_edge missing;
    if (!bis_pairs_symmetric(&missing, pairs, graph, text->context)) {
        return bis_refuse_at(text, 0, "vertex %u lists %u, but %u does not list %u", missing.to + 1,
                             missing.from + 1, missing.from + 1, missing.to + 1);
    }
    return 2 * graph->edge_count == pairs->count ||
           bis_refuse_at(text, 0, "a vertex lists the same neighbour twice");
}

static bool read_metis(bis_graph *graph, bis_text *text) {
    header head = {0};
    bis_pairs pairs = {0};
    if (read_header(&head, text) && read_vertices(&pairs, &head, text) &&
        bis_pairs_graph(graph, head.vertex_count, &pairs, text) &&
        check_agreement(graph, &pairs, text)) {
        graph->first_label = 1;
        if (text->on_trial) {
            bis_note(text, "read as METIS, which it fits exactly");
        }
        bis_text_end_trial(text);
    }
    bis_pairs_clear(&pairs);
    return bis_text_ok(text);
}

static void write_metis(bis_output *output, const bis_graph *graph) {
    fprintf(output->stream, "%u %" PRIu64 "\n", graph->vertex_count, graph->edge_count);
    for (uint32_t v = 0; v < graph->vertex_count && bis_output_ok(output); v++) {
        const uint32_t degree = bis_degree(graph, v);
        for (uint32_t i = 0; i < degree; i++) {
            bis_put_number(output, bis_neighbors(graph, v)[i] + 1, i + 1 < degree ? ' ' : '\n');
        }
        if (degree == 0) {
            bis_put_char(output, '\n');
        }
    }
}

const bis_format bis_format_metis = {
    "metis", "adjacency lists, as METIS takes them", "graph", false, read_metis, write_metis};
