/* Holding an edge list to the numbers of vertices and edges that its file gives. */
#include "formats/edges/edge_list.h"
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"

#include <inttypes.h>

static uint64_t mark(uint64_t *used, const bis_pairs *pairs, uint32_t end) {
    uint64_t fresh = 0;
    for (size_t i = 0; i < 2 * pairs->count; i++) {
        const uint32_t code = i % 2 == 0 ? pairs->items[i / 2].from : pairs->items[i / 2].to;
        if (code < end && !bis_bit_test(used, code)) {
            bis_bit_set(used, code);
            fresh++;
        }
    }
    return fresh;
}

/* They take the lowest numbers that are free. */
static void add_isolated(bis_edge_list *list, uint32_t wanted, bis_text *text) {
    const uint32_t end = FLINT_MAX(list->labels.small_end, wanted + 1);
    uint64_t *used = bis_alloc(text->context, bis_words_for(end), sizeof *used);
    if (used == NULL) {
        return;
    }
    uint64_t count = list->labels.texts.size + mark(used, &list->edges, end);
    count += mark(used, &list->lone, end);
    count += mark(used, &list->apart, end);
    if (count < wanted) {
        bis_note(text, "line %" PRIu64 " gives %u vertices, so %" PRIu64 " are isolated",
                 text->sizes.line_number, wanted, wanted - count);
    }
    for (uint32_t code = 1; count < wanted && bis_text_ok(text); code++) {
        if (!bis_bit_test(used, code)) {
            bis_pairs_add(&list->apart, code, code, text);
            list->labels.small_end = FLINT_MAX(list->labels.small_end, code + 1);
            count++;
        }
    }
    bis_free(used);
}

static void add_rows_and_columns(bis_edge_list *list, bis_text *text) {
    const uint64_t rows = text->sizes.vertices;
    const uint64_t columns = text->sizes.columns;
    const uint32_t base = !list->uses_zero;
    for (size_t i = 0; i < list->edges.count; i++) {
        if (list->edges.items[i].from >= rows + base || list->edges.items[i].to >= columns + base) {
            return; /* the labels are not places; bis_check_sizes() sees if any is missing */
        }
    }
    const uint32_t longer = (uint32_t)FLINT_MAX(rows, columns);
    list->labels.small_end = FLINT_MAX(list->labels.small_end, longer + base);
    for (uint64_t i = 0; i < longer && rows > 0 && bis_text_ok(text); i++) {
        bis_pairs_add(&list->apart, base + FLINT_MIN(i, rows - 1), base + FLINT_MIN(i, columns - 1),
                      text);
    }
}

static void meet_sizes(bis_edge_list *list, bis_text *text) {
    const bis_sizes *sizes = &text->sizes;
    const uint64_t lines = list->edges.count + list->apart.count;
    if (sizes->vertices + sizes->columns >= BIS_MAX_VERTICES) {
        bis_refuse_at(text, sizes->line_number, "the number of vertices is past the limit of 2^26");
    } else if (lines < sizes->edges) {
        bis_refuse_at(text, sizes->line_number,
                      "%" PRIu64 " edges are announced but %" PRIu64 " follow: the file is cut "
                      "short, or this line is out of date",
                      sizes->edges, lines);
    } else if (sizes->columns != 0) {
        add_rows_and_columns(list, text);
    } else if (list->loop_line == 0 && text->options.layout != BIS_LAYOUT_BIADJACENCY &&
               !text->options.names) {
        add_isolated(list, (uint32_t)sizes->vertices, text);
    }
}

bool bis_assign_labels(bis_edge_list *list, bis_text *text) {
    if (!list->assigned && bis_text_ok(text)) {
        list->assigned = true;
        if (text->sizes.binding) {
            meet_sizes(list, text);
        }
        bis_pairs *const all[] = {&list->edges, &list->lone, &list->apart, NULL};
        if (bis_text_ok(text)) {
            bis_labels_assign(&list->labelled, &list->labels, all, text);
        }
        bis_labels_clear(&list->labels);
    }
    return bis_text_ok(text);
}

bool bis_check_sizes(const bis_graph *graph, const bis_edge_list *list, bis_text *text) {
    if (list->declared_vertices != 0 && list->declared_vertices != graph->vertex_count) {
        return bis_refuse_at(text, 0,
                             "it declares %" PRIu64 " vertices but names %u different ones: it is "
                             "cut short, or its labels do not agree",
                             list->declared_vertices, graph->vertex_count);
    }
    const bis_sizes *sizes = &text->sizes;
    const bool square = sizes->columns == sizes->vertices && graph->x_count == 0;
    const uint64_t vertices = sizes->vertices + (square ? 0 : sizes->columns);
    const bool edges_fit =
        sizes->edges == graph->edge_count || sizes->edges == list->edges.count || list->weighted;
    const bool vertices_fit =
        vertices == graph->vertex_count || (!sizes->binding && 2 * vertices == graph->vertex_count);
    if (sizes->line_number != 0 && (!edges_fit || !vertices_fit)) {
        bis_warn(text,
                 "line %" PRIu64 " gives %" PRIu64 " vertices and %" PRIu64 " edges, but %u and "
                 "%" PRIu64 " were read: the file may be cut short, or lack a line for each "
                 "isolated vertex",
                 sizes->line_number, vertices, sizes->edges, graph->vertex_count,
                 graph->edge_count);
    }
    return true;
}
