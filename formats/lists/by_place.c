/* Tables whose k-th row lists the neighbours of vertex k. Each edge must be in both of its rows,
 * which a table of another kind hardly ever satisfies. */
#include "formats/lists/lists.h"

enum { MOST_ENTRIES_TRIED = 1 << 22, NARROW_LINES_TRIED = 4096 };

bool bis_graph_of_rows(bis_graph *graph, uint64_t rows, bis_pairs *entries, bis_text *text) {
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (size_t i = 0; i < entries->count; i++) {
        least = FLINT_MIN(least, entries->items[i].to);
        most = FLINT_MAX(most, entries->items[i].to);
    }
    /* The first row that is not empty is the lowest neighbour too. */
    const uint32_t base = entries->count == 0 ? 0 : least - entries->items[0].from;
    bool fits = base <= 1 && most - base < rows;
    for (size_t i = 0; fits && i < entries->count; i++) {
        entries->items[i].to -= base;
        fits = entries->items[i].to != entries->items[i].from;
    }
    bis_edge missing;
    fits = fits && bis_pairs_graph(graph, rows, entries, text) &&
           2 * graph->edge_count == entries->count &&
           bis_pairs_symmetric(&missing, entries, graph, text->context);
    graph->first_label = base;
    if (!fits) {
        bis_graph_clear(graph);
        *graph = (bis_graph){0};
    }
    return fits;
}

bool bis_ask_edges_or_rows(const char *edge_format, bis_text *text) {
    return bis_refuse_at(text, 0,
                         "each pair may be an edge, or the two neighbours of the next vertex; give "
                         "--format %s or --format neighbors",
                         edge_format);
}

/* `announced` is the number of rows, or 0. */
static bool read_rows(bis_graph *graph, uint64_t announced, bis_text *text) {
    bis_pairs entries = {0};
    uint64_t rows = 0;
    bool wide = false;
    bool loops[2] = {false, false}; /* when numbered from 0, and from 1 */
    for (; bis_next_data_line(text); rows++) {
        bis_fields fields = bis_words_of(text->line);
        size_t count = 0;
        for (bis_span field; bis_text_ok(text) && bis_next_field(&fields, &field); count++) {
            int64_t vertex = -1;
            bis_field_number(&vertex, field);
            loops[0] |= vertex == (int64_t)rows;
            loops[1] |= vertex == (int64_t)rows + 1 || vertex == 0;
            if (vertex < 0 || vertex > BIS_MAX_VERTICES || (loops[0] && loops[1]) ||
                entries.count > MOST_ENTRIES_TRIED || (!wide && rows > NARROW_LINES_TRIED)) {
                bis_refuse(text, "this is no table of neighbours");
            } else {
                bis_pairs_add(&entries, rows, (uint64_t)vertex, text);
            }
        }
        wide |= count > 2;
    }
    const bool pairs = !wide && entries.count == 2 * rows;
    if (!bis_text_ok(text) || rows < 4 || (announced != 0 && rows != announced) ||
        !bis_graph_of_rows(graph, rows, &entries, text)) {
        bis_refuse(text, "this is no table of neighbours");
    } else {
        bis_text_end_trial(text);
        bis_note(text,
                 "each line is read as the neighbours of the next vertex, which fits exactly");
        if (pairs) {
            bis_ask_edges_or_rows("edges", text);
        }
    }
    bis_pairs_clear(&entries);
    return bis_text_ok(text);
}

bool bis_read_bare_rows(bis_graph *graph, bis_text *text) {
    return read_rows(graph, 0, text);
}

bool bis_read_sized_rows(bis_graph *graph, bis_text *text) {
    if (!bis_next_data_line(text)) {
        return bis_refuse(text, "the size is missing");
    }
    bis_fields fields = bis_words_of(text->line);
    uint64_t rows;
    return bis_expect_whole(&rows, &fields, 1, BIS_MAX_VERTICES, "number of vertices", text) &&
           bis_expect_end(&fields, text) && read_rows(graph, rows, text);
}
