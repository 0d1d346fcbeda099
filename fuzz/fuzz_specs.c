/* A spec that passes its check must give a simple regular graph of the size announced. */
#include "fuzz/fuzz.h"
#include "generators/generators.h"

#include <stdlib.h>

enum { MOST_EDGES = 2000 };

static void check_graph(const bis_graph *graph, uint32_t n, uint32_t d) {
    require(graph->vertex_count == 2 * n && graph->x_count == n, "each side has n vertices");
    for (uint32_t v = 0; v < 2 * n; v++) {
        const uint32_t *row = bis_neighbors(graph, v);
        require(bis_degree(graph, v) == d, "the graph is regular");
        for (uint32_t i = 0; i < d; i++) {
            require(row[i] < 2 * n && (row[i] < n) != (v < n), "edges join the two sides");
            require(i == 0 || row[i - 1] < row[i], "no edge is repeated");
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *spec = fuzz_string(data, size);
    bis_context context;
    fuzz_context_init(&context);
    uint32_t n = 0;
    uint32_t d = 0;
    bis_graph graph = {0};
    if (bis_spec_check(&n, &d, spec, &context) == BIS_OK && (uint64_t)n * d <= MOST_EDGES &&
        bis_generate(&graph, spec, &context) == BIS_OK) {
        check_graph(&graph, n, d);
    }
    bis_graph_clear(&graph);
    fuzz_context_clear(&context);
    free(spec);
    return 0;
}
