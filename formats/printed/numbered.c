/* Printed matrices, full or sparse, and tables of neighbours: forms whose vertices are places. */
#include "formats/assembly/matrix_layout.h"
#include "formats/lists/lists.h"
#include "formats/printed/forms.h"

#include <inttypes.h>

/* -1 for what is neither 0 nor 1. Julia and R print a dot for a zero that is not stored. */
static int entry_value(const bis_node *cell) {
    int64_t value = -1;
    if (cell->kind != BIS_NODE_ATOM) {
        return -1;
    }
    if (bis_field_number(&value, cell->text) == BIS_NOT_A_NUMBER) {
        return bis_span_is(cell->text, "true")                       ? 1
               : bis_span_among(cell->text, "false . \u22c5 \u00b7") ? 0
                                                                     : -1;
    }
    return value == 0 || value == 1 ? (int)value : -1;
}

bool bis_is_printed_matrix(const bis_node *rows) {
    size_t ones = 0;
    BIS_EACH_CHILD(row, rows) {
        BIS_EACH_CHILD(cell, row) {
            if (entry_value(cell) < 0) {
                return false;
            }
            ones += (size_t)entry_value(cell);
        }
    }
    /* Pairs of 0 and 1 are edges, unless they are square. */
    return rows->count > 1 && (rows->first->count > 2 || ones == 2 * rows->count ||
                               (rows->count == 2 && rows->first->count == 2));
}

bool bis_printed_matrix(bis_graph *graph, bis_printout *tree, const bis_node *rows) {
    bis_text *text = tree->text;
    bis_sparse_matrix matrix = {.columns = rows->first->count};
    for (const bis_node *row = rows->first; row != NULL && bis_text_ok(text); row = row->next) {
        if (row->count != matrix.columns) {
            bis_refuse_at(text, row->line_number, "the row has %zu entries, and the first has %zu",
                          row->count, rows->first->count);
        }
        uint64_t column = 0;
        BIS_EACH_CHILD(cell, row) {
            if (entry_value(cell) == 1) {
                bis_pairs_add(&matrix.entries, matrix.rows, column, text);
            }
            column++;
        }
        matrix.rows++;
    }
    if (bis_text_ok(text)) {
        bis_matrix_graph(graph, &matrix, text);
    }
    bis_pairs_clear(&matrix.entries);
    return bis_text_ok(text);
}

static bool is_index(uint64_t *index, const bis_node *node) {
    int64_t whole = -1;
    bis_field_number(&whole, node->text);
    *index = (uint64_t)whole;
    return node->kind == BIS_NODE_ATOM && whole >= 0 && whole < BIS_MAX_VERTICES;
}

typedef struct {
    uint64_t row, column;
    bool zero;
} entry;

/* Moves past `(0, 1) 1`, `(0, 1) -> 1` or `(0, 1): 1`. */
static bool read_entry(entry *found, const bis_node **item) {
    const bool joined = (*item)->kind == BIS_NODE_LINK || (*item)->kind == BIS_NODE_KEY;
    const bis_node *place = joined ? (*item)->first : *item;
    const bis_node *value = place->next;
    if (place->kind != BIS_NODE_GROUP || place->count != 2 || place->text.length > 0 ||
        !is_index(&found->row, place->first) || !is_index(&found->column, place->last) ||
        value == NULL || value->kind != BIS_NODE_ATOM ||
        (!bis_is_number(value->text) && entry_value(value) < 0)) {
        return false;
    }
    found->zero = entry_value(value) == 0;
    *item = joined ? (*item)->next : value->next;
    return true;
}

bool bis_is_sparse_printout(const bis_node *group) {
    const bis_node *item = group->first;
    return item != NULL && read_entry(&(entry){0}, &item);
}

static uint64_t read_entries(bis_sparse_matrix *matrix, bool *uses_zero, bis_printout *tree,
                             const bis_node *group) {
    uint64_t count = 0;
    for (const bis_node *item = group->first; item != NULL && bis_text_ok(tree->text); count++) {
        entry found;
        if (item->next == NULL && item->kind == BIS_NODE_LINK && item->first->count == 2 &&
            bis_span_is(item->first->first->text, "_") && entry_value(item->last) == 0) {
            break; /* Mathematica's default, {_, _} -> 0 */
        }
        if (!read_entry(&found, &item)) {
            return bis_refuse_node(tree, item, "a row, a column and a value");
        }
        *uses_zero |= found.row == 0 || found.column == 0;
        matrix->rows = FLINT_MAX(matrix->rows, found.row + 1);
        matrix->columns = FLINT_MAX(matrix->columns, found.column + 1);
        if (!found.zero) {
            bis_pairs_add(&matrix->entries, found.row, found.column, tree->text);
        }
    }
    return count;
}

static bool has_isolated(const bis_graph *graph) {
    uint32_t v = 0;
    while (v < graph->vertex_count && bis_degree(graph, v) > 0) {
        v++;
    }
    return v < graph->vertex_count;
}

bool bis_printed_entries(bis_graph *graph, bis_printout *tree, const bis_node *group) {
    bis_text *text = tree->text;
    const bis_shape *shape = &tree->shape;
    bis_sparse_matrix matrix = {0};
    bool uses_zero = false;
    const uint64_t count = read_entries(&matrix, &uses_zero, tree, group);
    const uint32_t base = !uses_zero;
    for (size_t i = 0; i < matrix.entries.count; i++) {
        matrix.entries.items[i].from -= base;
        matrix.entries.items[i].to -= base;
    }
    if (shape->items != 0 && shape->items != count) {
        bis_refuse_at(text, 0,
                      "%" PRIu64 " entries are announced but %" PRIu64 " follow: it is "
                      "cut short",
                      shape->items, count);
    } else if (shape->rows != 0 &&
               (matrix.rows - base > shape->rows || matrix.columns - base > shape->columns ||
                shape->rows + shape->columns > BIS_MAX_VERTICES)) {
        bis_refuse_at(text, 0,
                      "the entries lie outside the announced shape, or it is past the limit");
    }
    matrix.rows = shape->rows != 0 ? shape->rows : matrix.rows - base;
    matrix.columns = shape->rows != 0 ? shape->columns : matrix.columns - base;
    if (shape->rows == 0 && text->options.layout == BIS_LAYOUT_ADJACENCY) {
        matrix.rows = matrix.columns = FLINT_MAX(matrix.rows, matrix.columns);
    }
    const bool biregular =
        bis_text_ok(text) &&
        bis_pairs_biregular(&matrix.entries, (uint32_t)FLINT_MAX(matrix.rows, matrix.columns),
                            text->context);
    if (bis_text_ok(text) && bis_matrix_graph(graph, &matrix, text)) {
        graph->first_label = base;
        if (shape->rows == 0 && text->options.layout == BIS_LAYOUT_AUTO && graph->x_count != 0 &&
            (!biregular || has_isolated(graph))) {
            bis_refuse_at(text, 0,
                          "the entries are not symmetric, and the matrix's shape is not given: it "
                          "may be cut short. If it is whole, say what it is with --read-as");
        }
    }
    bis_pairs_clear(&matrix.entries);
    return bis_text_ok(text);
}

bool bis_printed_neighbors(bis_graph *graph, bis_printout *tree, const bis_node *rows) {
    bis_pairs entries = {0};
    uint64_t place = 0;
    bool fits = true;
    BIS_EACH_CHILD(row, rows) {
        fits &= row->kind == BIS_NODE_GROUP;
        BIS_EACH_CHILD(cell, row) {
            uint64_t vertex;
            fits = fits && is_index(&vertex, cell) &&
                   bis_pairs_add(&entries, place, vertex, tree->text);
        }
        place++;
    }
    fits = fits && bis_graph_of_rows(graph, rows->count, &entries, tree->text);
    bis_pairs_clear(&entries);
    return fits;
}
