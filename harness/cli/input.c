#include "harness/cli/input.h"

#include "generators/generators.h"
#include "kernels/core/memory.h"

#include <stdlib.h>

bis_status input_each_graph(const char *source, const options *set, graph_consumer consume,
                            void *state, bis_context *context) {
    (void)set;
    if (bis_spec_family(source) != NULL) {
        bis_graph generated;
        if (bis_generate(&generated, source, context) == BIS_OK) {
            consume(state, &generated, 0, context);
        }
        bis_graph_clear(&generated);
        return bis_status_of(context);
    }
    FILE *file = fopen(source, "r");
    if (file == NULL) {
        return bis_fail(context, BIS_INVALID, "cannot open %s", source);
    }
    bis_edge *edges = NULL;
    size_t count = 0;
    size_t capacity = 0;
    uint32_t vertices = 0;
    char line[64];
    while (fgets(line, sizeof line, file) != NULL &&
           (edges = bis_reserve(context, edges, &capacity, count + 1, sizeof *edges)) != NULL) {
        char *rest = NULL;
        edges[count].from = (uint32_t)strtoul(line, &rest, 10);
        edges[count].to = (uint32_t)strtoul(rest, NULL, 10);
        vertices = edges[count].to >= vertices ? edges[count].to + 1 : vertices;
        count++;
    }
    fclose(file);
    bis_graph graph;
    if (bis_graph_init(&graph, vertices, edges, count, context) == BIS_OK) {
        consume(state, &graph, 0, context);
    }
    bis_graph_clear(&graph);
    bis_free(edges);
    return bis_status_of(context);
}
