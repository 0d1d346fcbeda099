#include "kernels/core/graph.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bis_status allocate(bis_graph *graph, uint32_t vertex_count, uint64_t edge_ends,
                           bis_context *context) {
    *graph = (bis_graph){.vertex_count = vertex_count};
    graph->offsets = bis_alloc(context, (size_t)vertex_count + 2, sizeof *graph->offsets);
    graph->neighbors = bis_alloc(context, edge_ends, sizeof *graph->neighbors);
    if (graph->offsets == NULL || graph->neighbors == NULL) {
        bis_graph_clear(graph);
        return BIS_NO_MEMORY;
    }
    return BIS_OK;
}

static bis_status sort_and_merge_repeats(bis_graph *graph, bis_context *context) {
    uint64_t kept = 0;
    uint64_t polls = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (bis_poll(context, &polls)) {
            return bis_status_of(context);
        }
        uint32_t *list = graph->neighbors + graph->offsets[v];
        const uint32_t length = bis_degree(graph, v);
        bis_sort_vertices(list, length);
        graph->offsets[v] = kept;
        for (uint32_t i = 0; i < length; i++) {
            if (i + 1 == length || list[i] != list[i + 1]) {
                graph->neighbors[kept++] = list[i];
            }
        }
    }
    graph->offsets[graph->vertex_count] = kept;
    graph->edge_count = kept / 2;
    return BIS_OK;
}

static bis_status fill(bis_graph *graph, const bis_edge *edges, uint64_t edge_count,
                       bis_context *context) {
    uint64_t *offsets = graph->offsets;
    uint64_t polls = 0;
    for (uint64_t i = 0; i < edge_count && !bis_poll(context, &polls); i++) {
        const bis_edge edge = edges[i];
        if (edge.from >= graph->vertex_count || edge.to >= graph->vertex_count ||
            edge.from == edge.to) {
            return bis_fail(context, BIS_INVALID, "edge %u-%u is a loop or is out of range",
                            edge.from, edge.to);
        }
        offsets[edge.from + 2]++;
        offsets[edge.to + 2]++;
    }
    /* Shifted by one place, so that filling each list leaves offsets[v + 1] at its end. */
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        offsets[v + 2] += offsets[v + 1];
    }
    for (uint64_t i = 0; i < edge_count && !bis_poll(context, &polls); i++) {
        graph->neighbors[offsets[edges[i].from + 1]++] = edges[i].to;
        graph->neighbors[offsets[edges[i].to + 1]++] = edges[i].from;
    }
    return bis_status_of(context);
}

bis_status bis_graph_init(bis_graph *graph, uint32_t vertex_count, const bis_edge *edges,
                          uint64_t edge_count, bis_context *context) {
    *graph = (bis_graph){0};
    if (vertex_count > BIS_MAX_VERTICES || edge_count > 2 * BIS_MAX_EDGES) {
        return bis_fail(context, BIS_INVALID, "the limit is %u vertices and %" PRIu64 " edges",
                        BIS_MAX_VERTICES, BIS_MAX_EDGES);
    }
    if (allocate(graph, vertex_count, 2 * edge_count, context) != BIS_OK ||
        fill(graph, edges, edge_count, context) != BIS_OK ||
        sort_and_merge_repeats(graph, context) != BIS_OK) {
        bis_graph_clear(graph);
    }
    return bis_status_of(context);
}

bis_status bis_graph_init_induced(bis_graph *part, const bis_graph *graph, const uint32_t *vertices,
                                  uint32_t count, bis_context *context) {
    uint64_t ends = 0;
    for (uint32_t i = 0; i < count; i++) {
        ends += bis_degree(graph, vertices[i]);
    }
    if (allocate(part, count, ends, context) != BIS_OK) {
        return BIS_NO_MEMORY;
    }
    ends = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *neighbors = bis_neighbors(graph, vertices[i]);
        for (uint32_t j = 0; j < bis_degree(graph, vertices[i]); j++) {
            const uint32_t *found =
                bsearch(&neighbors[j], vertices, count, sizeof *vertices, bis_compare_vertices);
            if (found != NULL) {
                part->neighbors[ends++] = (uint32_t)(found - vertices);
            }
        }
        part->offsets[i + 1] = ends;
        part->x_count += vertices[i] < graph->x_count;
    }
    part->edge_count = ends / 2;
    return BIS_OK;
}

void bis_graph_clear(bis_graph *graph) {
    bis_free(graph->offsets);
    bis_free(graph->neighbors);
    bis_free(graph->numbers);
    bis_free(graph->name_offsets);
    bis_free(graph->names);
    *graph = (bis_graph){0};
}

const char *bis_graph_label(const bis_graph *graph, uint32_t vertex, bis_label_buffer *buffer) {
    if (graph->names != NULL) {
        return graph->names + graph->name_offsets[vertex];
    }
    snprintf(buffer->digits, sizeof buffer->digits, "%" PRId64,
             graph->numbers != NULL ? graph->numbers[vertex] : graph->first_label + vertex);
    return buffer->digits;
}

uint32_t bis_graph_find(const bis_graph *graph, const char *label) {
    char *end = NULL;
    const int64_t number = strtoll(label, &end, 10);
    if (graph->names == NULL && (end == label || *end != '\0')) {
        return BIS_NO_VERTEX;
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (graph->names != NULL     ? strcmp(graph->names + graph->name_offsets[v], label) == 0
            : graph->numbers != NULL ? graph->numbers[v] == number
                                     : graph->first_label + v == number) {
            return v;
        }
    }
    return BIS_NO_VERTEX;
}

uint64_t bis_graph_digest(const bis_graph *graph) {
    uint64_t digest = graph->vertex_count;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            digest = bis_mix(digest + ((uint64_t)v << 32 | graph->neighbors[i]));
        }
    }
    return digest;
}
