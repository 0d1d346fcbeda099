#include "formats/transform.h"

#include "formats/assembly/relabel.h"
#include "kernels/core/memory.h"

#include <inttypes.h>

static bis_status allocate(bis_graph *made, uint64_t vertex_count, uint64_t edge_count,
                           const char *name, bis_context *context) {
    *made = (bis_graph){0};
    if (vertex_count > BIS_MAX_VERTICES || edge_count > BIS_MAX_EDGES) {
        bis_fail(context, BIS_INVALID,
                 "the %s has %" PRIu64 " vertices and %" PRIu64
                 " edges, past the limit of 2^26 and 2^29",
                 name, vertex_count, edge_count);
        return BIS_INVALID;
    }
    made->vertex_count = (uint32_t)vertex_count;
    made->edge_count = edge_count;
    made->offsets = bis_alloc(context, vertex_count + 1, sizeof *made->offsets);
    made->neighbors = bis_alloc(context, 2 * edge_count, sizeof *made->neighbors);
    return bis_status_of(context);
}

bis_status bis_graph_init_complement(bis_graph *complement, const bis_graph *graph,
                                     bis_context *context) {
    const uint64_t count = graph->vertex_count;
    if (allocate(complement, count, (count * count - count) / 2 - graph->edge_count, "complement",
                 context) == BIS_OK) {
        uint64_t filled = 0;
        for (uint32_t v = 0; v < count && !bis_stopped(context); v++) {
            uint64_t next = graph->offsets[v];
            for (uint32_t other = 0; other < count; other++) {
                if (next < graph->offsets[v + 1] && graph->neighbors[next] == other) {
                    next++;
                } else if (other != v) {
                    complement->neighbors[filled++] = other;
                }
            }
            complement->offsets[v + 1] = filled;
        }
        bis_graph_take_labels(complement, graph, NULL, false, context);
    }
    if (bis_status_of(context) != BIS_OK) {
        bis_graph_clear(complement);
    }
    return bis_status_of(context);
}

bis_status bis_graph_init_double_cover(bis_graph *cover, const bis_graph *graph,
                                       bis_context *context) {
    const uint32_t n = graph->vertex_count;
    const uint64_t ends = 2 * graph->edge_count;
    uint32_t *origin = NULL;
    if (allocate(cover, (uint64_t)2 * n, ends, "double cover", context) == BIS_OK &&
        (origin = bis_alloc(context, (size_t)2 * n, sizeof *origin)) != NULL) {
        for (uint32_t v = 0; v < n; v++) {
            origin[v] = origin[n + v] = v;
            cover->offsets[v + 1] = graph->offsets[v + 1];
            cover->offsets[n + v + 1] = ends + graph->offsets[v + 1];
        }
        uint64_t polls = 0;
        for (uint64_t i = 0; i < ends && !bis_poll(context, &polls); i++) {
            cover->neighbors[i] = n + graph->neighbors[i];
            cover->neighbors[ends + i] = graph->neighbors[i];
        }
        cover->x_count = n;
        bis_graph_take_labels(cover, graph, origin, true, context);
    }
    bis_free(origin);
    if (bis_status_of(context) != BIS_OK) {
        bis_graph_clear(cover);
    }
    return bis_status_of(context);
}
