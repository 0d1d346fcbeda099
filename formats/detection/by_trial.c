/* Tables of bare numbers are told apart by reading them. The strict formats check so much that a
 * file of another kind fails, mostly within a line or two; what none takes is an edge list. */
#include "formats/detection/detection.h"

#include "formats/known.h"
#include "formats/lists/lists.h"

const bis_format *bis_read_by_trial(bis_graph *graph, bis_text *text) {
    const struct {
        const bis_format *format;
        bool (*read)(bis_graph *graph, bis_text *text);
    } strict[] = {{&bis_format_alist, bis_format_alist.read},
                  {&bis_format_metis, bis_format_metis.read},
                  {&bis_format_matrix, bis_format_matrix.read},
                  {&bis_format_pairs, bis_format_pairs.read},
                  {&bis_format_adjlist, bis_read_sized_lists},
                  {&bis_format_adjlist, bis_format_adjlist.read},
                  {&bis_format_neighbors, bis_read_bare_rows},
                  {&bis_format_neighbors, bis_read_sized_rows},
                  {&bis_format_tgf, bis_format_tgf.read}};
    const bis_read_options *options = &text->options;
    const bool is_edge_list = options->names || options->header != BIS_HEADER_AUTO ||
                              options->columns != NULL || text->sizes.binding;
    for (size_t i = 0; i < sizeof strict / sizeof *strict && !is_edge_list; i++) {
        const bis_text_place beginning = bis_text_keep(text);
        text->on_trial = true;
        strict[i].read(graph, text);
        if (!text->on_trial) {
            return strict[i].format;
        }
        bis_graph_clear(graph);
        bis_text_rewind(text, beginning);
        bis_text_end_trial(text);
        text->notes[0] = '\0';
    }
    bis_format_edges.read(graph, text);
    return &bis_format_edges;
}
