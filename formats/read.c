#include "formats/known.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* Tables of bare numbers are told apart by reading them. These three check so much that a file of
 * another kind fails, mostly within a line or two; what none of them takes is an edge list. */
static const bis_format *read_unknown(bis_graph *graph, bis_text *text) {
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

static void read_each(bis_text *text, bis_graph_consumer consume, void *state) {
    const bis_format *format =
        text->options.format != NULL ? text->options.format : bis_detect_format(text);
    if (format != NULL && format->read == NULL) {
        bis_refuse_at(text, 0, "%s is not read; it is written by `convert --to %s`", format->name,
                      format->name);
        return;
    }
    uint64_t count = 0;
    for (bis_span start; bis_peek_data_line(&start, text); count++) {
        bis_graph graph = {0};
        if (format != NULL) {
            format->read(&graph, text);
        } else {
            format = read_unknown(&graph, text);
        }
        if (bis_text_ok(text)) {
            bis_send_notes(text);
            consume(state, &graph, count, text->context);
        }
        bis_graph_clear(&graph);
    }
    if (count == 0) {
        bis_refuse_at(text, 0, "there is no graph in it");
    }
}

bis_status bis_read_graphs(int descriptor, const char *name, const bis_read_options *options,
                           bis_graph_consumer consume, void *state, bis_context *context) {
    bis_text text;
    if (bis_text_init(&text, descriptor, name, options, context)) {
        read_each(&text, consume, state);
    }
    bis_text_clear(&text);
    return bis_status_of(context);
}

bis_status bis_read_file(const char *path, const bis_read_options *options,
                         bis_graph_consumer consume, void *state, bis_context *context) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return bis_fail(context, BIS_INVALID, "cannot open %.200s: %s", path, strerror(errno));
    }
    bis_read_graphs(descriptor, path, options, consume, state, context);
    close(descriptor);
    return bis_status_of(context);
}
