/* A matrix of 0s and 1s written out in full, its entries spaced, delimited or run together. Titles,
 * and names of the rows and columns as pandas and R write them, are skipped. */
#include "formats/assembly/matrix_layout.h"
#include "formats/known.h"

#include <inttypes.h>

/* A line of this many 0s and 1s is not an edge with its data. */
enum { SURELY_A_ROW = 6, MOST_HEADINGS = 8, NOT_AN_ENTRY = -1 };

typedef struct {
    bis_sparse_matrix matrix;
    uint64_t headings;
    uint64_t numbered_columns; /* in the last heading, if it counts them */
    uint64_t announced_rows;   /* by a line of one or two numbers */
    bool row_names, named_by_words, packed;
    int first_entry; /* of the current row */
    bool loop;       /* some row starts with two equal entries, as no edge does */
} table;

static int entry_value(bis_span cell) {
    int64_t value = NOT_AN_ENTRY;
    if (bis_field_number(&value, cell) == BIS_NOT_A_NUMBER && bis_span_among(cell, "false true")) {
        return bis_span_is(cell, "true");
    }
    return value == 0 || value == 1 ? (int)value : NOT_AN_ENTRY;
}

static bool is_word(bis_span cell) {
    return cell.length > 0 && !bis_is_number(cell) && entry_value(cell) == NOT_AN_ENTRY;
}

static bool is_packed_row(bis_span line) {
    size_t length = 0;
    while (length < line.length && (line.start[length] == '0' || line.start[length] == '1')) {
        length++;
    }
    return length == line.length && length > 1;
}

/* A heading is mostly words, or numbers the columns in order. */
static bool skip_heading(table *read, bis_span line) {
    bis_fields cells = bis_cells_of(line);
    uint64_t count = 0;
    uint64_t words = 0;
    int64_t first = -1;
    int64_t last = -1;
    bool counts_up = true;
    bool blank_corner = false;
    for (bis_span cell; bis_next_field(&cells, &cell);) {
        if (count == 0 && cell.length == 0) {
            blank_corner = true;
            continue;
        }
        int64_t number = -1;
        bis_field_number(&number, cell);
        counts_up &= count++ == 0 ? number == 0 || number == 1 : number == last + 1;
        words += is_word(cell);
        first = count == 1 ? number : first;
        last = number;
    }
    const bool numbered = counts_up && (last > 1 || blank_corner);
    if (!numbered && count <= 2 && first > 1 && last > 1 && !is_packed_row(line)) {
        read->announced_rows = (uint64_t)first;
    } else if (!numbered && 2 * words < count) {
        return false;
    }
    read->headings++;
    /* R calls its columns V1, V2 and so on, and leaves the corner out. */
    const bool from_r = bis_span_starts(bis_span_trim(line, "\""), "V1");
    read->numbered_columns = numbered || from_r ? count : 0;
    read->row_names = blank_corner;
    return true;
}

static void add_entry(table *read, uint64_t column, int value, bis_text *text) {
    read->loop |= column == 1 && value == read->first_entry;
    read->first_entry = column == 0 ? value : read->first_entry;
    if (column >= BIS_MAX_VERTICES || read->matrix.rows >= BIS_MAX_VERTICES ||
        read->matrix.rows * read->matrix.columns >= BIS_MAX_CELLS) {
        bis_refuse(text, "the matrix is past the limit of 2^26 rows or columns and 2^32 entries");
    } else if (value != 0) {
        bis_pairs_add(&read->matrix.entries, read->matrix.rows, column, text);
    }
}

static void inspect_first_row(table *read, bis_span line) {
    bis_span first;
    const size_t count = bis_split(&first, 1, bis_cells_of(line));
    read->packed = is_packed_row(line);
    read->named_by_words = !read->row_names && is_word(first);
    read->row_names |=
        is_word(first) || (read->numbered_columns > 0 && count == read->numbered_columns + 1);
}

/* Returns the number of entries. */
static uint64_t read_row(table *read, bis_span line, bis_text *text) {
    uint64_t column = 0;
    if (read->packed && is_packed_row(line)) {
        for (; column < line.length && bis_text_ok(text); column++) {
            add_entry(read, column, line.start[column] - '0', text);
        }
        return column;
    }
    bis_fields cells = bis_cells_of(line);
    bis_span cell;
    if (read->row_names && bis_next_field(&cells, &cell) && read->named_by_words &&
        !is_word(cell)) {
        bis_refuse(text, "the first row starts with a word, and this one does not");
    }
    for (; bis_text_ok(text) && bis_next_field(&cells, &cell); column++) {
        const int value = entry_value(cell);
        if (value == NOT_AN_ENTRY) {
            bis_refuse(text, "entry %" PRIu64 " is '%.*s', not 0 or 1", column + 1, BIS_SHOW(cell));
        } else {
            add_entry(read, column, value, text);
        }
    }
    return column;
}

/* An unbroken square ends at a gap, since another matrix may follow. */
static void read_rows(table *read, bis_text *text) {
    bis_sparse_matrix *matrix = &read->matrix;
    uint64_t first_line = 0;
    while (bis_next_data_line(text)) {
        const bis_span line = bis_span_trim(text->line, text->line.start[0] == '[' ? "[], " : "");
        if (line.length == 0 ||
            (matrix->rows == 0 && read->headings < MOST_HEADINGS && skip_heading(read, line))) {
            continue;
        }
        if (matrix->rows == 0) {
            inspect_first_row(read, line);
            first_line = text->line_number;
        } else if (matrix->rows == matrix->columns &&
                   text->line_number > first_line + matrix->rows) {
            bis_unread_line(text);
            return;
        } else if (text->line_number > first_line + matrix->rows) {
            first_line = UINT64_MAX / 2;
        }
        const uint64_t length = read_row(read, line, text);
        if (matrix->rows++ == 0) {
            matrix->columns = length;
            bis_source_expect(text->source, length * (line.length + 2));
        } else if (bis_text_ok(text) && length != matrix->columns) {
            bis_refuse(text, "the row has %" PRIu64 " entries, and the first has %" PRIu64, length,
                       matrix->columns);
        }
        if (bis_text_ok(text) && length >= SURELY_A_ROW && matrix->rows > read->packed) {
            bis_source_expect(text->source, line.length + 2); /* there may be many more rows */
            bis_text_end_trial(text);
        }
    }
}

/* A small table of 0s and 1s may also be an edge list on the labels 0 and 1. */
static void tell_from_edge_list(const table *read, bis_text *text) {
    const bis_sparse_matrix *matrix = &read->matrix;
    const bool all_ones =
        !read->row_names && matrix->entries.count == matrix->rows * matrix->columns;
    if (matrix->rows < 2 || (matrix->columns <= 2 && !read->packed && !all_ones)) {
        bis_refuse(text, "this is an edge list");
    } else if (matrix->rows == 2 && matrix->columns == 3 && !read->packed && !read->loop) {
        bis_text_end_trial(text);
        bis_refuse_at(text, 0, "this may be a matrix or a weighted edge; give --format");
    }
}

static bool read_matrix(bis_graph *graph, bis_text *text) {
    table read = {0};
    read_rows(&read, text);
    const bool announced = text->options.layout != text->given_layout;
    if (read.matrix.columns == 0) {
        bis_refuse_at(text, 0, "there is no row of 0s and 1s in it");
    } else if (read.announced_rows != 0 && read.announced_rows != read.matrix.rows) {
        bis_refuse_at(text, 0, "%" PRIu64 " rows are announced but %" PRIu64 " follow",
                      read.announced_rows, read.matrix.rows);
    } else if (text->on_trial && bis_text_ok(text) && !announced) {
        tell_from_edge_list(&read, text);
    }
    if (bis_text_ok(text)) {
        bis_text_end_trial(text);
        if (read.headings > 0 || read.row_names) {
            bis_note(text, "titles and names around the matrix are skipped; vertices count from 0");
        }
        bis_matrix_graph(graph, &read.matrix, text);
    }
    bis_pairs_clear(&read.matrix.entries);
    return bis_text_ok(text);
}

static void write_matrix(bis_output *output, const bis_graph *graph) {
    const bis_layout layout = output->options->layout;
    bis_axes axes;
    if (bis_axes_init(&axes, graph, layout, output->context) &&
        (axes.columns == 0 || (uint64_t)axes.rows * axes.columns > BIS_MAX_CELLS)) {
        bis_fail(output->context, BIS_INVALID,
                 "a full matrix holds from 1 to 2^32 entries, not %u by %u; use mtx", axes.rows,
                 axes.columns);
    }
    if (bis_output_ok(output)) {
        fprintf(output->stream, "# %s\n",
                layout == BIS_LAYOUT_BIADJACENCY ? BIS_SAYS_BIADJACENCY : BIS_SAYS_ADJACENCY);
    }
    for (uint32_t row = 0; row < axes.rows && bis_output_ok(output); row++) {
        uint64_t next = graph->offsets[axes.row_vertex[row]];
        const uint64_t end = graph->offsets[axes.row_vertex[row] + 1];
        for (uint32_t column = 0; column < axes.columns; column++) {
            const bool joined = next < end && graph->neighbors[next] == axes.column_vertex[column];
            next += joined;
            bis_put_char(output, joined ? '1' : '0');
            bis_put_char(output, column + 1 < axes.columns ? ' ' : '\n');
        }
    }
    bis_axes_clear(&axes);
}

const bis_format bis_format_matrix = {"matrix", "rows of 0s and 1s", "01",
                                      false,    read_matrix,         write_matrix};
