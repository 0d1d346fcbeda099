/* Every reader, with and without options. What is read must be written and read back the same. */
#include "formats/formats.h"
#include "fuzz/fuzz.h"
#include "kernels/core/random.h"

#include <jansson.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_VERTICES_WRITTEN = 200 };

static void read_bytes(const void *bytes, size_t size, const bis_read_options *options,
                       bis_graph_consumer consume, void *state, bis_context *context) {
    const int descriptor = memfd_create("graph", 0);
    require(pwrite(descriptor, bytes, size, 0) == (ssize_t)size, "the input can be stored");
    bis_read_graphs(descriptor, "input", options, consume, state, context);
    close(descriptor);
}

static bis_status compare(void *state, const bis_graph *copy, uint64_t index,
                          bis_context *context) {
    const bis_graph *graph = state;
    require(index == 0 && copy->vertex_count == graph->vertex_count &&
                copy->edge_count == graph->edge_count,
            "a graph keeps its size when written");
    bis_label_buffer buffer;
    for (uint32_t v = 0; copy->names != NULL && v < copy->vertex_count; v++) {
        const uint32_t original = bis_graph_find(graph, bis_graph_label(copy, v, &buffer));
        require(original != BIS_NO_VERTEX && bis_degree(graph, original) == bis_degree(copy, v),
                "a vertex keeps its name when written");
    }
    return bis_status_of(context);
}

static void write_and_read_back(const bis_graph *graph, const char *format) {
    bis_context context;
    fuzz_context_init(&context);
    context.memory_limit = UINT64_MAX;
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    const bis_write_options writing = {.format = bis_format_find(format, &context)};
    bis_write_graph(stream, graph, &writing, &context);
    fclose(stream);
    const bis_read_options reading = {.format = writing.format};
    bis_graph original = *graph;
    read_bytes(bytes, size, &reading, compare, &original, &context);
    require(bis_status_of(&context) == BIS_OK, context.message);
    free(bytes);
    fuzz_context_clear(&context);
}

static bis_status check_graph(void *state, const bis_graph *graph, uint64_t index,
                              bis_context *context) {
    (void)state;
    for (uint32_t v = 0; graph->names != NULL && v < graph->vertex_count; v++) {
        json_t *name = json_string(graph->names + graph->name_offsets[v]);
        require(name != NULL, "names are UTF-8");
        json_decref(name);
    }
    if (index == 0 && graph->vertex_count > 0 && graph->vertex_count <= MOST_VERTICES_WRITTEN) {
        write_and_read_back(graph, "edges");
        write_and_read_back(graph, "sparse6");
    }
    return bis_status_of(context);
}

static void check_note(const char *message) {
    json_t *text = json_string(message);
    require(text != NULL, "notes are UTF-8");
    json_decref(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bis_random random = bis_random_stream(size, 0);
    bis_read_options options[] = {{.note = check_note}, {.note = check_note}};
    options[1].format = bis_format_at(bis_random_below(&random, 32));
    options[1].layout = (bis_layout)bis_random_below(&random, 3);
    options[1].header = (bis_header)bis_random_below(&random, 3);
    options[1].names = bis_random_below(&random, 4) == 0;
    const char *const columns[] = {"2,3", "1,2,3", "source,target", "3,1"};
    const uint64_t choice = bis_random_below(&random, 16);
    options[1].columns = choice < 4 ? columns[choice] : NULL;
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        bis_context context;
        fuzz_context_init(&context);
        read_bytes(data, size, &options[i], check_graph, NULL, &context);
        fuzz_context_clear(&context);
    }
    return 0;
}
