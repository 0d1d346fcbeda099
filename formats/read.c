/* Reads each graph of a file in turn, and hands it to the caller. */
#include "formats/detection/detection.h"
#include "formats/known.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static void read_each(bis_text *text, bis_graph_consumer consume, void *state) {
    const bis_format *format =
        text->options.format != NULL ? text->options.format : bis_detect_format(text);
    if (format != NULL && format->read == NULL) {
        bis_refuse_at(text, 0, "%s is not read; it is written by `convert --to %s`", format->name,
                      format->name);
        return;
    }
    if (text->options.columns != NULL && format != NULL && format != &bis_format_edges &&
        format != &bis_format_printed) {
        bis_refuse_at(text, 0, "--columns is for tables of edges, and this is %s", format->name);
    }
    uint64_t count = 0;
    for (bis_span start; bis_peek_data_line(&start, text); count++) {
        bis_graph graph = {0};
        if (format != NULL) {
            format->read(&graph, text);
        } else {
            format = bis_read_by_trial(&graph, text);
        }
        if (bis_text_ok(text)) {
            bis_send_notes(text);
            consume(state, &graph, count, text->context);
        }
        bis_graph_clear(&graph);
        text->sizes = (bis_sizes){0};
    }
    if (count == 0) {
        bis_refuse_at(text, 0, "there is no graph in it");
    }
}

bis_read_options bis_read_defaults(void) {
    return (bis_read_options){.layout = BIS_LAYOUT_AUTO, .header = BIS_HEADER_AUTO};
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
