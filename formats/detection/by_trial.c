/* Tables of bare numbers are told apart by reading them. The strict formats check so much that a
 * file of another kind fails, mostly within a line or two; what none takes is an edge list. */
#include "formats/detection/detection.h"

#include "formats/known.h"

const bis_format *bis_read_by_trial(bis_graph *graph, bis_text *text) {
    const bis_format *const strict[] = {&bis_format_alist, &bis_format_metis, &bis_format_matrix};
    const bool is_edge_list = text->options.names || text->options.header != BIS_HEADER_AUTO;
    for (size_t i = 0; i < sizeof strict / sizeof(const bis_format *) && !is_edge_list; i++) {
        const bis_text_place beginning = bis_text_keep(text);
        text->on_trial = true;
        strict[i]->read(graph, text);
        if (!text->on_trial) {
            return strict[i];
        }
        bis_graph_clear(graph);
        bis_text_rewind(text, beginning);
        bis_text_end_trial(text);
        text->notes[0] = '\0';
    }
    bis_format_edges.read(graph, text);
    return &bis_format_edges;
}
