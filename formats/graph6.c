/* McKay's graph6 and sparse6: a graph a line, six bits a byte. One reader takes both. */
#include "formats/known.h"
#include "kernels/core/bitset.h"

#include <inttypes.h>

enum { BIAS = '?', ESCAPE = 63, MOST_SHORT_SIZE = 62, MOST_MEDIUM_SIZE = 258047 };

typedef struct {
    bis_span body; /* after the number of vertices */
    uint64_t vertex_count;
    bool sparse;
} encoding;

static uint32_t six_bits(char byte) {
    return (uint32_t)(unsigned char)byte - BIAS;
}

static bis_span skip(bis_span span, size_t count) {
    return (bis_span){span.start + count, span.length - count};
}

static bis_span payload(bis_span line) {
    line = bis_span_trim(line, "\",; \t");
    return skip(line, bis_span_starts(line, ">>graph6<<")    ? 10
                      : bis_span_starts(line, ">>sparse6<<") ? 11
                                                             : 0);
}

/* The place of the first byte that is out of range, or the length. */
static size_t first_bad_byte(bis_span code) {
    size_t place = code.length > 0 && code.start[0] == ':';
    while (place < code.length && six_bits(code.start[place]) <= ESCAPE) {
        place++;
    }
    return place;
}

/* False if the number of vertices is cut short. */
static bool take_apart(encoding *parts, bis_span code) {
    *parts = (encoding){.sparse = code.length > 0 && code.start[0] == ':'};
    code = skip(code, parts->sparse);
    size_t escapes = 0;
    while (escapes < 2 && escapes < code.length && six_bits(code.start[escapes]) == ESCAPE) {
        escapes++;
    }
    const size_t length = escapes == 0 ? 1 : 4 * escapes;
    if (code.length < length) {
        return false;
    }
    for (size_t i = escapes; i < length; i++) {
        parts->vertex_count = parts->vertex_count << 6 | six_bits(code.start[i]);
    }
    parts->body = skip(code, length);
    return true;
}

static uint64_t pair_count(uint64_t vertex_count) {
    return vertex_count == 0 ? 0 : vertex_count * (vertex_count - 1) / 2;
}

static uint64_t dense_length(uint64_t vertex_count) {
    return (pair_count(vertex_count) + 5) / 6;
}

static uint32_t bits_per_vertex(uint64_t vertex_count) {
    return vertex_count <= 1 ? 0 : (uint32_t)FLINT_BIT_COUNT(vertex_count - 1);
}

bool bis_is_graph6(bis_span line) {
    encoding parts;
    return first_bad_byte(line) == line.length && take_apart(&parts, line) &&
           (parts.sparse || parts.body.length == dense_length(parts.vertex_count));
}

static bool check_start(encoding *parts, bis_span code, bis_text *text, uint64_t line_number) {
    const size_t bad = first_bad_byte(code);
    if (bad < code.length) {
        return bis_refuse_at(text, line_number,
                             "bad byte 0x%02x ('%c') at place %zu: graph6 and sparse6 use ? to ~",
                             (unsigned char)code.start[bad], code.start[bad], bad + 1);
    }
    if (!take_apart(parts, code)) {
        return bis_refuse_at(text, line_number, "the graph is cut short in its number of vertices");
    }
    if (parts->vertex_count > BIS_MAX_VERTICES ||
        (!parts->sparse && dense_length(parts->vertex_count) > BIS_MAX_LINE)) {
        return bis_refuse_at(text, line_number, "%" PRIu64 " vertices are past the limit of %s",
                             parts->vertex_count,
                             parts->sparse ? "2^26" : "graph6, whose line must fit in 1 GiB");
    }
    return true;
}

static bool decode_dense(bis_pairs *edges, const encoding *parts, bis_text *text) {
    const uint64_t length = dense_length(parts->vertex_count);
    if (parts->body.length != length) {
        return bis_refuse(text,
                          "the graph is %s: graph6 on %" PRIu64 " vertices has %" PRIu64
                          " bytes after the size, not %zu",
                          parts->body.length < length ? "cut short" : "too long",
                          parts->vertex_count, length, parts->body.length);
    }
    uint64_t edge_count = 0;
    for (uint64_t i = 0; i < length; i++) {
        edge_count += bis_popcount(six_bits(parts->body.start[i]));
    }
    if (edge_count > BIS_MAX_EDGES) {
        return bis_refuse(text, "%" PRIu64 " edges are past the limit of 2^29", edge_count);
    }
    uint64_t column = 1;
    for (uint64_t i = 0; i < length; i++) {
        for (uint32_t bits = six_bits(parts->body.start[i]), k = 0; bits != 0; k++) {
            while (pair_count(column + 1) <= 6 * i + k) {
                column++;
            }
            if (column >= parts->vertex_count) {
                return bis_refuse(text, "the padding of the last byte is not 0, as graph6 needs");
            }
            if (bits >> 5 != 0 &&
                !bis_pairs_add(edges, 6 * i + k - pair_count(column), column, text)) {
                return false;
            }
            bits = bits << 1 & ESCAPE;
        }
    }
    return true;
}

static bool decode_sparse(bis_pairs *edges, const encoding *parts, bis_text *text) {
    const uint32_t width = bits_per_vertex(parts->vertex_count);
    uint64_t held = 0;
    uint32_t held_count = 0;
    uint64_t current = 0;
    for (size_t i = 0; i < parts->body.length; i++) {
        held = held << 6 | six_bits(parts->body.start[i]);
        for (held_count += 6; held_count > width;) {
            held_count -= width + 1;
            current += held >> (held_count + width) & 1;
            const uint64_t other = held >> held_count & ((UINT64_C(1) << width) - 1);
            if (current >= parts->vertex_count || other >= parts->vertex_count) {
                return i + 1 == parts->body.length ||
                       bis_refuse(text, "the sparse6 data goes past its last vertex");
            }
            if (other == current) {
                return bis_refuse(
                    text, "a loop at vertex %" PRIu64 ", and the graph must be simple", other);
            }
            if (other > current) {
                current = other;
            } else if (!bis_pairs_add(edges, other, current, text)) {
                return false;
            }
        }
    }
    return held_count < 6 || bis_refuse(text, "the sparse6 data is cut short inside an edge");
}

static bool read_graph6(bis_graph *graph, bis_text *text) {
    encoding parts = {0};
    bis_span start;
    while (bis_peek_data_line(&start, text) && payload(start).length == 0) {
        bis_next_line(text); /* a header on a line of its own */
    }
    if (!bis_peek_data_line(&start, text)) {
        return bis_refuse(text, "no graph follows the header");
    }
    if (start.start[0] == ';') {
        return bis_refuse_at(text, text->line_number + 1, "incremental sparse6 is not read");
    }
    if (!check_start(&parts, payload(start), text, text->line_number + 1)) {
        return false;
    }
    bis_source_expect(text->source, parts.sparse ? 0 : dense_length(parts.vertex_count));
    bis_pairs edges = {0};
    const bool read = bis_next_line(text) &&
                      check_start(&parts, payload(text->line), text, text->line_number) &&
                      (parts.sparse ? decode_sparse : decode_dense)(&edges, &parts, text) &&
                      bis_pairs_graph(graph, parts.vertex_count, &edges, text);
    bis_pairs_clear(&edges);
    return read;
}

typedef struct {
    bis_output *output;
    uint64_t held;
    uint32_t held_count;
} bit_writer;

/* At most 58 bits. */
static void put_bits(bit_writer *writer, uint64_t bits, uint32_t count) {
    writer->held = writer->held << count | bits;
    for (writer->held_count += count; writer->held_count >= 6;) {
        writer->held_count -= 6;
        bis_put_char(writer->output, (char)(BIAS + (writer->held >> writer->held_count & ESCAPE)));
    }
}

static void put_zeros(bit_writer *writer, uint64_t count) {
    enum { STEP = 48 };
    for (; count > STEP; count -= STEP) {
        put_bits(writer, 0, STEP);
    }
    put_bits(writer, 0, (uint32_t)count);
}

static bit_writer start_with_size(bis_output *output, uint32_t vertex_count) {
    bit_writer writer = {.output = output};
    const uint32_t escapes = vertex_count <= MOST_SHORT_SIZE    ? 0
                             : vertex_count <= MOST_MEDIUM_SIZE ? 1
                                                                : 2;
    put_bits(&writer, (UINT64_C(1) << 6 * escapes) - 1, 6 * escapes);
    put_bits(&writer, vertex_count, escapes == 0 ? 6 : 18 * escapes);
    return writer;
}

static void write_graph6(bis_output *output, const bis_graph *graph) {
    if (dense_length(graph->vertex_count) > BIS_MAX_LINE) {
        bis_fail(output->context, BIS_INVALID,
                 "in graph6, %u vertices are past the limit of 1 GiB a line; use sparse6",
                 graph->vertex_count);
        return;
    }
    bit_writer writer = start_with_size(output, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count && bis_output_ok(output); v++) {
        const uint32_t *neighbors = bis_neighbors(graph, v);
        uint32_t written = 0;
        for (uint32_t i = 0; i < bis_degree(graph, v) && neighbors[i] < v; i++) {
            put_zeros(&writer, neighbors[i] - written);
            put_bits(&writer, 1, 1);
            written = neighbors[i] + 1;
        }
        put_zeros(&writer, v - written);
    }
    put_zeros(&writer, (6 - writer.held_count) % 6);
    bis_put_char(output, '\n');
}

static void write_sparse6(bis_output *output, const bis_graph *graph) {
    bis_put_char(output, ':');
    bit_writer writer = start_with_size(output, graph->vertex_count);
    const uint32_t width = bits_per_vertex(graph->vertex_count);
    const uint64_t step = UINT64_C(1) << width;
    uint32_t current = 0;
    for (uint32_t v = 0; v < graph->vertex_count && bis_output_ok(output); v++) {
        const uint32_t *neighbors = bis_neighbors(graph, v);
        for (uint32_t i = 0; i < bis_degree(graph, v) && neighbors[i] < v; i++) {
            if (v > current + 1) {
                put_bits(&writer, step | v, width + 1);
            }
            put_bits(&writer, (v == current + 1 ? step : 0) | neighbors[i], width + 1);
            current = v;
        }
    }
    /* The padding is all ones, unless that would read as a loop at the last vertex. */
    const uint32_t padding = (6 - writer.held_count) % 6;
    const bool reads_as_loop =
        padding > width && graph->vertex_count == step && current + 2 == step;
    put_bits(&writer, (UINT64_C(1) << (padding - reads_as_loop)) - 1, padding);
    bis_put_char(output, '\n');
}

const bis_format bis_format_graph6 = {
    "graph6", "nauty's dense format, a graph a line", "g6", true, read_graph6, write_graph6};

const bis_format bis_format_sparse6 = {
    "sparse6", "nauty's sparse format, a graph a line", "s6", true, read_graph6, write_sparse6};
