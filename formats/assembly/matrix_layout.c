/* Whether a matrix is an adjacency or a biadjacency matrix. */
#include "formats/assembly/matrix_layout.h"

#include "kernels/core/structure.h"

#include <inttypes.h>

static bool ask(bis_text *text, const char *why) {
    return bis_refuse_at(text, 0, "%s; give --read-as adjacency or --read-as biadjacency", why);
}

static bool add_mirror_images(bis_sparse_matrix *matrix, bis_text *text) {
    const size_t count = matrix->mirrored ? matrix->entries.count : 0;
    for (size_t i = 0; i < count; i++) {
        const bis_edge entry = matrix->entries.items[i];
        if (entry.from != entry.to &&
            !bis_pairs_add(&matrix->entries, entry.to, entry.from, text)) {
            return false;
        }
    }
    matrix->mirrored = false;
    return true;
}

static bool as_biadjacency(bis_graph *graph, bis_sparse_matrix *matrix, const char *why,
                           bis_text *text) {
    if (why != NULL) {
        bis_note(text, "read as a biadjacency matrix, with X the rows, since %s", why);
    }
    bis_graph_clear(graph);
    return add_mirror_images(matrix, text) &&
           bis_pairs_bipartite_graph(graph, matrix->rows, matrix->columns, &matrix->entries, text);
}

/* Moves the diagonal to the end of the list, and returns the entries before it. */
static bis_pairs off_diagonal(bis_pairs *entries) {
    bis_pairs off = {.items = entries->items};
    for (size_t i = 0; i < entries->count; i++) {
        const bis_edge entry = entries->items[i];
        if (entry.from != entry.to) {
            entries->items[i] = off.items[off.count];
            off.items[off.count++] = entry;
        }
    }
    return off;
}

static bool is_triangular(const bis_pairs *entries) {
    size_t above = 0;
    for (size_t i = 0; i < entries->count; i++) {
        above += entries->items[i].from < entries->items[i].to;
    }
    return above == 0 || above == entries->count;
}

/* On entry, `graph` is the reading as an adjacency matrix. */
static bool choose(bis_graph *graph, bis_sparse_matrix *matrix, bool symmetric, bool diagonal,
                   bis_text *text) {
    bis_pairs *entries = &matrix->entries;
    if (!symmetric) {
        return !diagonal && is_triangular(entries)
                   ? ask(text, "the matrix is triangular, and may be half an adjacency matrix")
                   : as_biadjacency(graph, matrix, "it is not symmetric", text);
    }
    if (diagonal) {
        return add_mirror_images(matrix, text) &&
               (graph->edge_count == 0 ||
                        bis_pairs_biregular(entries, graph->vertex_count, text->context)
                    ? as_biadjacency(graph, matrix, "its diagonal is not 0", text)
                    : ask(text, "the matrix is symmetric but its diagonal is not 0"));
    }
    if (!matrix->mirrored && !text->options.odd_cycles_expected &&
        bis_pairs_biregular(entries, graph->vertex_count, text->context) &&
        !bis_graph_is_bipartite(NULL, graph, text->context)) {
        return ask(text, "the matrix is that of a graph with an odd cycle, and also the "
                         "biadjacency matrix of a regular bipartite graph");
    }
    bis_note(text, "read as an adjacency matrix, since it is symmetric with a zero diagonal");
    return bis_text_ok(text);
}

/* A square block that is symmetric with a zero diagonal hardly comes about by chance. */
static void warn_if_cut_short(const bis_sparse_matrix *matrix, bis_text *text) {
    enum { FEWEST_ENTRIES = 8 };
    const uint64_t side = FLINT_MIN(matrix->rows, matrix->columns);
    bis_pairs block = {0};
    bool loop = false;
    for (size_t i = 0; i < matrix->entries.count && !loop && bis_text_ok(text); i++) {
        const bis_edge entry = matrix->entries.items[i];
        loop = entry.from == entry.to;
        if (entry.from < side && entry.to < side) {
            bis_pairs_add(&block, entry.from, entry.to, text);
        }
    }
    bis_graph graph = {0};
    bis_edge missing;
    if (!loop && block.count >= FEWEST_ENTRIES && bis_pairs_graph(&graph, side, &block, text) &&
        bis_pairs_symmetric(&missing, &block, &graph, text->context)) {
        bis_warn(text,
                 "the matrix is %" PRIu64 " by %" PRIu64 " but starts symmetric, like an adjacency "
                 "matrix that is cut short or has a line too many; its rows and columns are read "
                 "as the two sides",
                 matrix->rows, matrix->columns);
    }
    bis_graph_clear(&graph);
    bis_pairs_clear(&block);
}

bool bis_matrix_graph(bis_graph *graph, bis_sparse_matrix *matrix, bis_text *text) {
    const bis_layout layout = text->options.layout;
    if (layout == BIS_LAYOUT_BIADJACENCY) {
        return as_biadjacency(graph, matrix, NULL, text);
    }
    if (matrix->rows != matrix->columns) {
        if (layout == BIS_LAYOUT_AUTO) {
            warn_if_cut_short(matrix, text);
        }
        return layout == BIS_LAYOUT_AUTO
                   ? as_biadjacency(graph, matrix, "it is not square", text)
                   : bis_refuse_at(text, 0,
                                   "an adjacency matrix is square, not %" PRIu64 " by %" PRIu64,
                                   matrix->rows, matrix->columns);
    }
    const bis_pairs off = off_diagonal(&matrix->entries);
    if (!bis_pairs_graph(graph, matrix->rows, &off, text)) {
        return false;
    }
    bis_edge missing;
    const bool symmetric =
        matrix->mirrored || bis_pairs_symmetric(&missing, &off, graph, text->context);
    const bool diagonal = off.count < matrix->entries.count;
    if (layout == BIS_LAYOUT_AUTO) {
        return choose(graph, matrix, symmetric, diagonal, text);
    }
    if (diagonal) {
        bis_note(text, "the diagonal of the adjacency matrix is ignored");
    }
    if (!symmetric) {
        bis_note(text, "the adjacency matrix is not symmetric: an entry either way is an edge");
    }
    return bis_text_ok(text);
}
