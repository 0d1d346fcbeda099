/* Signs of a misreading in the finished graph. Declared in doubts.h. */
#include "formats/edges/doubts.h"

#include <inttypes.h>
#include <string.h>

enum { FEWEST_EDGES = 6 }; /* a smaller graph is nearly regular by chance */

bool bis_is_regular_without(const bis_graph *graph, const bis_edge *left_out) {
    uint32_t usual = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const bool touched = left_out != NULL && (v == left_out->from || v == left_out->to);
        const uint32_t degree = bis_degree(graph, v) - touched;
        if (touched && degree == 0) {
            continue;
        }
        if (degree < 2 || (usual != 0 && degree != usual)) {
            return false;
        }
        usual = degree;
    }
    return usual != 0;
}

/* Lists or edges that are taken for labels are all different, so no two edges meet. */
static void check_matching(const bis_graph *graph, bis_text *text) {
    const char *compound = NULL;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const char *name = graph->names + graph->name_offsets[v];
        if (bis_degree(graph, v) > 1) {
            return;
        }
        if (strpbrk(name, " ,;:-([{") != NULL && strpbrk(name, "0123456789") != NULL) {
            compound = name;
        }
    }
    if (compound != NULL) {
        bis_warn(text,
                 "no two edges meet, and '%.40s' is read as one vertex; give --format printed if "
                 "it is an edge, or --format adjlist if it is a list of neighbours",
                 compound);
    }
}

void bis_check_shape(const bis_graph *graph, const bis_edge_list *list, bis_text *text) {
    if (list->opens_with_edge && text->options.header == BIS_HEADER_AUTO &&
        graph->edge_count > FEWEST_EDGES &&
        bis_is_regular_without(graph, &list->edges.items[list->first_edge]) &&
        !bis_is_regular_without(graph, NULL)) {
        bis_warn(text,
                 "line %" PRIu64 " is read as an edge, but the graph is regular without it; give "
                 "--header yes if it is a header",
                 list->first_line);
    }
    if (graph->names != NULL && !text->options.names && !list->one_set && graph->edge_count > 1) {
        check_matching(graph, text);
    }
}
