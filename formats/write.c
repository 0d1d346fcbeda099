/* Hands a graph to its format's writer. */
#include "formats/known.h"

bis_write_options bis_write_defaults(void) {
    return (bis_write_options){.format = &bis_format_edges, .layout = BIS_LAYOUT_ADJACENCY};
}

bis_status bis_write_graph(FILE *stream, const bis_graph *graph, const bis_write_options *options,
                           bis_context *context) {
    if (options->format == NULL) {
        return bis_fail(context, BIS_INVALID,
                        "no format to write in; start from bis_write_defaults()");
    }
    if (options->format->write == NULL) {
        return bis_fail(context, BIS_INVALID, "%s is read, but not written", options->format->name);
    }
    bis_output output = {.stream = stream, .options = options, .context = context};
    options->format->write(&output, graph);
    return bis_output_check(&output);
}
