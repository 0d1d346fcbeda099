#include "tests/formats/reading.h"

#include <criterion/criterion.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static reading current;

static void append(char *text, size_t size, const char *first, const char *second) {
    const size_t used = strlen(text);
    snprintf(text + used, size - used, "%s%s", first, second);
}

static void keep_note(const char *message) {
    append(current.said, sizeof current.said, message, "\n");
}

static void keep_warning(const char *message) {
    keep_note(message);
    current.warned = true;
}

static void add_label(const char *before, const bis_graph *graph, uint32_t vertex) {
    bis_label_buffer buffer;
    append(current.graphs, sizeof current.graphs, current.graphs[0] == '\0' ? "" : before,
           bis_graph_label(graph, vertex, &buffer));
}

static bis_status describe(void *state, const bis_graph *graph, uint64_t index,
                           bis_context *context) {
    (void)state;
    append(current.graphs, sizeof current.graphs, index > 0 ? " |" : "", "");
    for (uint32_t v = 0; v < graph->vertex_count && v < 50; v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (graph->neighbors[i] > v) {
                add_label(" ", graph, v);
                add_label("-", graph, graph->neighbors[i]);
            }
        }
        if (bis_degree(graph, v) == 0) {
            add_label(" ", graph, v);
        }
    }
    current.digest = bis_graph_digest(graph);
    current.x_count = graph->x_count;
    return bis_status_of(context);
}

reading read_bytes(const char *name, const void *bytes, size_t size,
                   const bis_read_options *options) {
    const int descriptor = memfd_create("graph", 0);
    cr_assert_eq(pwrite(descriptor, bytes, size, 0), (ssize_t)size);
    bis_read_options noting = options != NULL ? *options : (bis_read_options){0};
    noting.note = keep_note;
    noting.warn = keep_warning;
    bis_context context;
    bis_context_init(&context);
    context.memory_limit = 64 << 20;
    current = (reading){0};
    current.status = bis_read_graphs(descriptor, name, &noting, describe, NULL, &context);
    append(current.said, sizeof current.said, context.message, "");
    bis_context_clear(&context);
    close(descriptor);
    return current;
}

void check_cases(const file_case *cases, size_t count) {
    for (const file_case *file = cases; file < cases + count; file++) {
        const reading got = read_bytes(file->name, file->text, strlen(file->text), &file->options);
        const bool right = file->graphs == NULL
                               ? got.status == BIS_INVALID
                               : got.status == BIS_OK && strcmp(got.graphs, file->graphs) == 0;
        const bool told =
            file->said == NULL ? got.said[0] == '\0' : strstr(got.said, file->said) != NULL;
        cr_expect(right && told && got.warned == file->warned, "%s\ngave '%s' and said '%s'",
                  file->text, got.graphs, got.said);
    }
}
