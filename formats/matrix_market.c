/* Matrix Market, coordinate or array. An entry that is not 0 is an edge. */
#include "formats/assembly/matrix_layout.h"
#include "formats/known.h"

#include <inttypes.h>

typedef struct {
    bool array, skew;
    uint32_t values;  /* numbers that make one entry: 0 for a pattern, 2 for complex */
    uint64_t entries; /* that the file lists */
    uint64_t line_number;
} description;

static bool read_banner(description *kind, bis_sparse_matrix *matrix, bis_text *text) {
    bis_span words[5];
    if (!bis_next_data_line(text) || !bis_is_matrix_market_banner(text->line)) {
        return bis_refuse(text, "expected '%%%%MatrixMarket matrix ...', found '%.*s'",
                          BIS_SHOW(text->line));
    }
    bis_split(words, 5, bis_words_of(bis_span_trim(text->line, "%\"")));
    static const char *const ALLOWED[] = {"matrix", "coordinate array",
                                          "pattern integer unsigned-integer real double complex",
                                          "general symmetric skew-symmetric hermitian"};
    for (size_t i = 0; i < sizeof ALLOWED / sizeof *ALLOWED; i++) {
        if (!bis_span_among(words[i + 1], ALLOWED[i])) {
            return bis_refuse(text, "the banner has '%.*s' where it needs one of: %s",
                              BIS_SHOW(words[i + 1]), ALLOWED[i]);
        }
    }
    kind->array = bis_span_is(words[2], "array");
    kind->values = bis_span_is(words[3], "pattern") ? 0 : bis_span_is(words[3], "complex") ? 2 : 1;
    kind->skew = bis_span_is(words[4], "skew-symmetric");
    matrix->mirrored = !bis_span_is(words[4], "general");
    return !kind->array || kind->values > 0 || bis_refuse(text, "an array cannot be a pattern");
}

static bool read_size(description *kind, bis_sparse_matrix *matrix, bis_text *text) {
    if (!bis_next_data_line(text)) {
        return bis_refuse(text, "the file is cut short before the size of the matrix");
    }
    kind->line_number = text->line_number;
    bis_fields fields = bis_words_of(text->line);
    if (!bis_expect_whole(&matrix->rows, &fields, 0, BIS_MAX_VERTICES, "number of rows", text) ||
        !bis_expect_whole(&matrix->columns, &fields, 0, BIS_MAX_VERTICES, "number of columns",
                          text)) {
        return false;
    }
    if (matrix->mirrored && matrix->rows != matrix->columns) {
        return bis_refuse(text, "a symmetric matrix must be square");
    }
    if (!kind->array) {
        const uint64_t most =
            matrix->mirrored || matrix->rows != matrix->columns ? BIS_MAX_EDGES : BIS_MAX_PAIRS;
        return bis_expect_whole(&kind->entries, &fields, 0, most, "number of entries", text) &&
               bis_expect_end(&fields, text);
    }
    kind->entries = matrix->rows * matrix->columns;
    if (matrix->mirrored) {
        kind->entries = (kind->entries + matrix->rows) / 2 - (kind->skew ? matrix->rows : 0);
    }
    if (kind->entries > BIS_MAX_CELLS) {
        return bis_refuse(text, "the array is past the limit of 2^32 entries");
    }
    bis_source_expect(text->source, kind->entries * sizeof "0.0000000000000000e+00");
    return bis_expect_end(&fields, text);
}

static bool read_value(bool *nonzero, const description *kind, bis_fields *fields, bis_text *text) {
    *nonzero = kind->values == 0;
    for (uint32_t i = 0; i < kind->values; i++) {
        bis_span field = {"", 0};
        int64_t whole = 1;
        if (!bis_next_field(fields, &field) ||
            bis_field_number(&whole, field) == BIS_NOT_A_NUMBER) {
            return bis_refuse(text, "expected the entry's value, found '%.*s'", BIS_SHOW(field));
        }
        *nonzero |= whole != 0;
    }
    return bis_expect_end(fields, text);
}

static bool read_entries(bis_sparse_matrix *matrix, const description *kind, bis_text *text) {
    uint64_t row = kind->skew; /* an array runs down each column in turn */
    uint64_t column = 1;
    for (uint64_t i = 0; i < kind->entries; i++) {
        if (!bis_next_data_line(text) || bis_is_matrix_market_banner(text->line)) {
            return bis_refuse_at(text, kind->line_number,
                                 "%" PRIu64 " entries are announced but %" PRIu64
                                 " follow: the file is cut short",
                                 kind->entries, i);
        }
        bis_fields fields = bis_words_of(text->line);
        if (kind->array && ++row > matrix->rows) {
            column++;
            row = matrix->mirrored ? column + kind->skew : 1;
        }
        bool nonzero = false;
        const bool placed =
            kind->array || (bis_expect_whole(&row, &fields, 1, matrix->rows, "row", text) &&
                            bis_expect_whole(&column, &fields, 1, matrix->columns, "column", text));
        if (!placed || !read_value(&nonzero, kind, &fields, text) ||
            (nonzero && !bis_pairs_add(&matrix->entries, row - 1, column - 1, text))) {
            return false;
        }
    }
    if (!kind->array && matrix->entries.count < kind->entries) {
        bis_note(text, "%" PRIu64 " of the entries are 0, and are not edges",
                 kind->entries - matrix->entries.count);
    }
    return true;
}

static bool check_end(const description *kind, bis_text *text) {
    bis_span start;
    return !bis_peek_data_line(&start, text) || bis_is_matrix_market_banner(start) ||
           bis_refuse_at(text, text->line_number + 1,
                         "there are more entries than the %" PRIu64 " of line %" PRIu64,
                         kind->entries, kind->line_number);
}

static bool read_matrix_market(bis_graph *graph, bis_text *text) {
    description kind = {0};
    bis_sparse_matrix matrix = {0};
    if (read_banner(&kind, &matrix, text) && read_size(&kind, &matrix, text) &&
        read_entries(&matrix, &kind, text) && check_end(&kind, text) && bis_text_ok(text)) {
        bis_matrix_graph(graph, &matrix, text);
        graph->first_label = 1;
    }
    bis_pairs_clear(&matrix.entries);
    return bis_text_ok(text);
}

static void write_matrix_market(bis_output *output, const bis_graph *graph) {
    const bool general = output->options->layout == BIS_LAYOUT_BIADJACENCY;
    bis_axes axes;
    if (bis_axes_init(&axes, graph, output->options->layout, output->context)) {
        fprintf(output->stream,
                "%%%%MatrixMarket matrix coordinate pattern %s\n%% %s\n%u %u %" PRIu64 "\n",
                general ? "general" : "symmetric",
                general ? BIS_SAYS_BIADJACENCY : BIS_SAYS_ADJACENCY, axes.rows, axes.columns,
                graph->edge_count);
    }
    for (uint32_t row = 0; row < axes.rows && bis_output_ok(output); row++) {
        const uint32_t v = axes.row_vertex[row];
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (general || graph->neighbors[i] < v) {
                bis_put_number(output, row + 1, ' ');
                bis_put_number(output, axes.place[graph->neighbors[i]] + 1, '\n');
            }
        }
    }
    bis_axes_clear(&axes);
}

const bis_format bis_format_matrix_market = {
    "mtx", "Matrix Market",    "mm matrix-market matrixmarket",
    true,  read_matrix_market, write_matrix_market};
