/* DIMACS (`p edge N M`, then `e U V`) and PACE (`p tw N M`, then `U V`). One reader takes both. */
#include "formats/known.h"

#include <inttypes.h>

/* Problems whose input is a plain graph. */
static const char PROBLEMS[] = "edge edges col clq graph sp tw td tdp vc ds cep tww ocr";

typedef struct {
    uint64_t vertex_count, edge_count;
    uint64_t line_number;    /* 0 until it is read */
    uint64_t ordering_lines; /* still to come, each with one vertex */
} problem;

static bool read_problem(problem *header, bis_fields *fields, bis_text *text) {
    bis_span kind = {"", 0};
    if (!bis_next_field(fields, &kind) || !bis_span_among(kind, PROBLEMS)) {
        return bis_refuse(text, "'p %.*s' does not announce a graph, as 'p edge' and 'p tw' do",
                          BIS_SHOW(kind));
    }
    header->line_number = text->line_number;
    /* `p ocr` gives the size of each side, and perhaps a cutwidth. */
    const bool two_sides = bis_span_is(kind, "ocr");
    uint64_t second_side = 0;
    if (!bis_expect_whole(&header->vertex_count, fields, 0, BIS_MAX_VERTICES, "number of vertices",
                          text) ||
        (two_sides && !bis_expect_whole(&second_side, fields, 0, BIS_MAX_VERTICES,
                                        "number of vertices", text)) ||
        !bis_expect_whole(&header->edge_count, fields, 0, BIS_MAX_EDGES, "number of edges", text)) {
        return false;
    }
    header->vertex_count += second_side;
    header->ordering_lines = two_sides && bis_next_field(fields, &kind) ? header->vertex_count : 0;
    return bis_expect_end(fields, text);
}

static bool read_edge(bis_pairs *edges, const problem *header, bis_fields *fields, bool tagged,
                      bis_text *text) {
    uint64_t from;
    uint64_t to;
    bis_span weight;
    if (header->line_number == 0) {
        return bis_refuse(text, "an edge comes before the line 'p edge VERTICES EDGES'");
    }
    if (edges->count == 2 * header->edge_count) {
        return bis_refuse(text, "there are more edges than the %" PRIu64 " of line %" PRIu64,
                          header->edge_count, header->line_number);
    }
    if (!bis_expect_whole(&from, fields, 1, header->vertex_count, "vertex", text) ||
        !bis_expect_whole(&to, fields, 1, header->vertex_count, "vertex", text)) {
        return false;
    }
    if (tagged) {
        bis_next_field(fields, &weight);
    }
    return bis_expect_end(fields, text) && bis_pairs_add_edge(edges, from, to, text);
}

/* Stops at the next graph's problem line. */
static bool read_lines(bis_pairs *edges, problem *header, bis_text *text) {
    bool titled = false;
    while (bis_next_data_line(text)) {
        bis_fields whole = bis_words_of(text->line);
        bis_fields rest = whole;
        bis_span tag = {"", 0};
        bis_next_field(&rest, &tag);
        if (bis_is_number(tag) && header->ordering_lines > 0) {
            header->ordering_lines--;
            bis_expect_end(&rest, text);
        } else if (bis_is_number(tag)) {
            read_edge(edges, header, &whole, false, text);
        } else if (bis_span_among(tag, "e a")) {
            read_edge(edges, header, &rest, true, text);
        } else if (bis_span_is(tag, "p") && header->line_number != 0) {
            bis_unread_line(text);
            break;
        } else if (bis_span_is(tag, "p")) {
            read_problem(header, &rest, text);
        } else if (bis_span_starts(tag, "c") || bis_span_among(tag, "n d v x")) {
            continue; /* a comment, a vertex's weight or place, or a generator's parameter */
        } else if (header->line_number != 0) {
            bis_refuse(text, "expected an edge, found '%.*s'", BIS_SHOW(text->line));
        } else if (!titled) {
            bis_note(text, "line %" PRIu64 " is skipped as a title", text->line_number);
            titled = true;
        }
    }
    return bis_text_ok(text) &&
           (header->line_number != 0 ||
            bis_refuse_at(text, 0, "the line 'p edge VERTICES EDGES' is missing"));
}

static bool read_dimacs(bis_graph *graph, bis_text *text) {
    problem header = {0};
    bis_pairs edges = {0};
    if (read_lines(&edges, &header, text) && edges.count >= header.edge_count) {
        bis_pairs_graph(graph, header.vertex_count, &edges, text);
        graph->first_label = 1;
    }
    /* Where edges are listed both ways, some headers count the lines and some the edges. */
    if (edges.count != header.edge_count && graph->edge_count != header.edge_count) {
        bis_refuse_at(text, header.line_number, "%" PRIu64 " edges are announced but %zu follow%s",
                      header.edge_count, edges.count,
                      edges.count < header.edge_count ? ": the file is cut short" : "");
    }
    bis_pairs_clear(&edges);
    return bis_text_ok(text);
}

static void write_dimacs(bis_output *output, const bis_graph *graph) {
    fprintf(output->stream, "p edge %u %" PRIu64 "\n", graph->vertex_count, graph->edge_count);
    bis_put_edges(output, graph, "e ", " ", "\n");
}

static void write_pace(bis_output *output, const bis_graph *graph) {
    fprintf(output->stream, "p tw %u %" PRIu64 "\n", graph->vertex_count, graph->edge_count);
    bis_put_edges(output, graph, "", " ", "\n");
}

const bis_format bis_format_dimacs = {
    "dimacs", "the DIMACS clique and colouring format", "col clq", true, read_dimacs, write_dimacs};

const bis_format bis_format_pace = {
    "pace", "the format of the PACE challenges", "gr", true, read_dimacs, write_pace};
