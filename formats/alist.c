/* MacKay's alist: the numbers of columns and rows, their largest degrees, all their degrees, then
 * the rows of each column and the columns of each row. Zeros pad the lists, or are left out. */
#include "formats/known.h"
#include "kernels/core/memory.h"

#include <inttypes.h>

typedef struct {
    bis_text *text;
    bis_fields fields; /* the rest of the current line */
    uint64_t columns, rows;
    uint32_t *degrees; /* the columns', then the rows' */
    size_t capacity;
    uint64_t edge_count;
    bis_pairs pairs;
} alist;

static bool has_field(alist *list) {
    bis_span field;
    for (bis_fields ahead = list->fields; !bis_next_field(&ahead, &field); ahead = list->fields) {
        if (!bis_next_data_line(list->text)) {
            return false;
        }
        list->fields = bis_words_of(list->text->line);
    }
    return true;
}

static bool read_number(uint64_t *value, alist *list, uint64_t most, const char *what) {
    *value = 0;
    return has_field(list) ? bis_expect_whole(value, &list->fields, 0, most, what, list->text)
                           : bis_refuse(list->text, "the file is cut short: a %s is missing", what);
}

static bool read_degrees(uint64_t *sum, alist *list, uint64_t first, uint64_t count,
                         uint64_t largest) {
    *sum = 0;
    for (uint64_t i = first, degree; i < first + count; i++) {
        uint32_t *grown =
            bis_reserve(list->text->context, list->degrees, &list->capacity, i + 1, sizeof *grown);
        list->degrees = grown != NULL ? grown : list->degrees;
        if (grown == NULL || !read_number(&degree, list, largest, "degree")) {
            return false;
        }
        grown[i] = (uint32_t)degree;
        *sum += degree;
    }
    return bis_expect_end(&list->fields, list->text);
}

static bool read_header(alist *list) {
    bis_text *text = list->text;
    uint64_t column_degree;
    uint64_t row_degree;
    uint64_t row_sum;
    if (!bis_skip_title(text) ||
        !read_number(&list->columns, list, BIS_MAX_VERTICES, "number of columns") ||
        !read_number(&list->rows, list, BIS_MAX_VERTICES - list->columns, "number of rows") ||
        !bis_expect_end(&list->fields, text) ||
        !read_number(&column_degree, list, list->rows, "largest column degree") ||
        !read_number(&row_degree, list, list->columns, "largest row degree") ||
        !bis_expect_end(&list->fields, text) ||
        !read_degrees(&list->edge_count, list, 0, list->columns, column_degree) ||
        !read_degrees(&row_sum, list, list->columns, list->rows, row_degree)) {
        return false;
    }
    if (row_sum != list->edge_count || (text->on_trial && row_sum == 0)) {
        return bis_refuse(text,
                          "the columns' degrees add up to %" PRIu64 " and the rows' to %" PRIu64,
                          list->edge_count, row_sum);
    }
    bis_source_expect(text->source, row_sum * BIS_LIST_BYTES_PER_EDGE);
    return row_sum <= BIS_MAX_EDGES ||
           bis_refuse(text, "%" PRIu64 " edges are past the limit of 2^29", row_sum);
}

/* The graph numbers the rows first. */
static bool read_lists(alist *list) {
    for (uint64_t i = 0; i < list->columns + list->rows; i++) {
        const bool is_column = i < list->columns;
        for (uint64_t found = 0, other; found < list->degrees[i]; found += other != 0) {
            if (!read_number(&other, list, is_column ? list->rows : list->columns,
                             is_column ? "row" : "column") ||
                (other != 0 &&
                 !bis_pairs_add(&list->pairs, is_column ? list->rows + i : i - list->columns,
                                other - 1 + (is_column ? 0 : list->rows), list->text))) {
                return false;
            }
        }
    }
    return true;
}

/* A code over a larger field lists the entries' values, by rows, by columns or both. */
static bool skip_values(alist *list) {
    uint64_t count = 0;
    uint64_t first_line = 0;
    for (uint64_t value; has_field(list) && read_number(&value, list, UINT32_MAX, "value");) {
        first_line = count == 0 ? list->text->line_number : first_line;
        count += value != 0;
    }
    if (count != 0 && count != list->edge_count && count != 2 * list->edge_count) {
        return bis_refuse_at(list->text, first_line, "numbers are left over after the lists");
    }
    if (count != 0) {
        bis_note(list->text, "the entries' values, from line %" PRIu64 " on, are ignored",
                 first_line);
    }
    return bis_text_ok(list->text);
}

static bool check_agreement(const bis_graph *graph, const alist *list) {
    bis_edge missing;
    if (!bis_pairs_symmetric(&missing, &list->pairs, graph, list->text->context)) {
        const bool by_row = missing.from < list->rows;
        return bis_refuse_at(
            list->text, 0, "row %u and column %" PRIu64 " meet in the %s's list only",
            (by_row ? missing.from : missing.to) + 1,
            (by_row ? missing.to : missing.from) - list->rows + 1, by_row ? "column" : "row");
    }
    return graph->edge_count == list->edge_count ||
           bis_refuse_at(list->text, 0, "a list has the same entry twice");
}

static bool read_alist(bis_graph *graph, bis_text *text) {
    alist list = {.text = text};
    if (read_header(&list) && read_lists(&list) && skip_values(&list) &&
        bis_pairs_graph(graph, list.rows + list.columns, &list.pairs, text) &&
        check_agreement(graph, &list)) {
        graph->x_count = (uint32_t)list.rows;
        graph->first_label = 1;
        if (text->on_trial) {
            bis_note(text, "read as an alist, which it fits exactly");
        }
        bis_text_end_trial(text);
    }
    bis_free(list.degrees);
    bis_pairs_clear(&list.pairs);
    return bis_text_ok(text);
}

static uint32_t largest_degree(const bis_graph *graph, const uint32_t *vertices, uint32_t count) {
    uint32_t largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        largest = FLINT_MAX(largest, bis_degree(graph, vertices[i]));
    }
    return largest;
}

static void write_alist(bis_output *output, const bis_graph *graph) {
    bis_axes axes;
    if (bis_axes_init(&axes, graph, BIS_LAYOUT_BIADJACENCY, output->context)) {
        const uint32_t *const vertices[] = {axes.column_vertex, axes.row_vertex};
        const uint32_t counts[] = {axes.columns, axes.rows};
        const uint32_t widths[] = {largest_degree(graph, vertices[0], counts[0]),
                                   largest_degree(graph, vertices[1], counts[1])};
        fprintf(output->stream, "%u %u\n%u %u\n", counts[0], counts[1], widths[0], widths[1]);
        for (size_t side = 0; side < 2; side++) {
            for (uint32_t i = 0; i < counts[side]; i++) {
                bis_put_number(output, bis_degree(graph, vertices[side][i]),
                               i + 1 < counts[side] ? ' ' : '\n');
            }
        }
        for (size_t side = 0; side < 2; side++) {
            for (uint32_t i = 0; i < counts[side] && bis_output_ok(output); i++) {
                const uint32_t v = vertices[side][i];
                for (uint32_t k = 0; k < widths[side]; k++) {
                    const bool padding = k >= bis_degree(graph, v);
                    bis_put_number(output, padding ? 0 : axes.place[bis_neighbors(graph, v)[k]] + 1,
                                   k + 1 < widths[side] ? ' ' : '\n');
                }
            }
        }
    }
    bis_axes_clear(&axes);
}

const bis_format bis_format_alist = {
    "alist", "MacKay's format for parity-check matrices", "", false, read_alist, write_alist};
