/* Turns the rows that a family fills into a graph. */
#include "generators/spec.h"
#include "kernels/core/memory.h"

#include <string.h>

bis_status bis_spec_check(uint32_t *n, uint32_t *d, const char *text, bis_context *context) {
    bis_spec spec;
    if (bis_spec_init(&spec, text, context) == BIS_OK) {
        *n = (uint32_t)spec.n;
        *d = (uint32_t)spec.d;
    }
    bis_spec_clear(&spec);
    return bis_status_of(context);
}

/* Makes `to` the transpose of `from`, with `shift` added, which also sorts its rows. */
static void transpose(uint32_t *to, const uint32_t *from, uint32_t shift, uint64_t *next,
                      const bis_spec *spec, bis_context *context) {
    for (uint64_t v = 0; v < spec->n; v++) {
        next[v] = v * spec->d;
    }
    uint64_t polls = 0;
    for (uint32_t v = 0; v < spec->n && !bis_poll(context, &polls); v++) {
        for (uint64_t i = v * spec->d; i < (v + 1) * spec->d; i++) {
            to[next[from[i]]++] = v + shift;
        }
    }
}

/* The family writes straight into the graph's own array, so no list of edges is ever held. */
static bis_status build(bis_graph *graph, const bis_spec *spec, bis_context *context) {
    const uint32_t n = (uint32_t)spec->n;
    *graph = (bis_graph){.vertex_count = 2 * n, .edge_count = n * spec->d, .x_count = n};
    graph->offsets = bis_alloc(context, 2 * spec->n + 1, sizeof *graph->offsets);
    graph->neighbors = bis_alloc(context, 2 * graph->edge_count, sizeof *graph->neighbors);
    if (bis_status_of(context) != BIS_OK ||
        spec->family->fill(graph->neighbors, spec, context) != BIS_OK) {
        return bis_status_of(context);
    }
    uint32_t *y_rows = graph->neighbors + graph->edge_count;
    transpose(y_rows, graph->neighbors, 0, graph->offsets, spec, context);
    transpose(graph->neighbors, y_rows, n, graph->offsets, spec, context);
    for (uint64_t v = 0; v <= graph->vertex_count; v++) {
        graph->offsets[v] = v * spec->d;
    }
    return bis_status_of(context);
}

bis_status bis_generate(bis_graph *graph, const char *text, bis_context *context) {
    *graph = (bis_graph){0};
    bis_spec spec;
    if (bis_spec_init(&spec, text, context) == BIS_OK && build(graph, &spec, context) != BIS_OK) {
        bis_graph_clear(graph);
    }
    bis_spec_clear(&spec);
    return bis_status_of(context);
}
