#include "formats/assembly/relabel.h"

#include "kernels/core/memory.h"

#include <stdio.h>
#include <string.h>

bis_status bis_graph_add_name(bis_graph *graph, size_t *capacity, uint32_t vertex,
                              const char *prefix, const char *name, bis_context *context) {
    if (vertex == 0) {
        graph->name_offsets = bis_alloc(context, (size_t)graph->vertex_count + 1, sizeof(uint64_t));
    }
    if (graph->name_offsets == NULL) {
        return BIS_NO_MEMORY;
    }
    const size_t start = graph->name_offsets[vertex];
    const size_t size = strlen(prefix) + strlen(name) + 1;
    char *names = bis_reserve(context, graph->names, capacity, start + size, 1);
    if (names == NULL) {
        return BIS_NO_MEMORY;
    }
    snprintf(names + start, size, "%s%s", prefix, name);
    graph->names = names;
    graph->name_offsets[vertex + 1] = start + size;
    return BIS_OK;
}

static bis_status take_names(bis_graph *graph, const bis_graph *source, const uint32_t *origin,
                             bool apart, bis_context *context) {
    size_t capacity = 0;
    for (uint32_t v = 0; v < graph->vertex_count && bis_status_of(context) == BIS_OK; v++) {
        const char *name = source->names + source->name_offsets[origin != NULL ? origin[v] : v];
        const char *side = v < graph->x_count ? "x:" : "y:";
        bis_graph_add_name(graph, &capacity, v, apart ? side : "", name, context);
    }
    return bis_status_of(context);
}

bis_status bis_graph_take_labels(bis_graph *graph, const bis_graph *source, const uint32_t *origin,
                                 bool apart, bis_context *context) {
    if (source->names != NULL) {
        return take_names(graph, source, origin, apart, context);
    }
    int64_t *numbers = bis_alloc(context, graph->vertex_count, sizeof *numbers);
    if (numbers == NULL) {
        return BIS_NO_MEMORY;
    }
    int64_t shift = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t from = origin != NULL ? origin[v] : v;
        const int64_t number =
            source->numbers != NULL ? source->numbers[from] : source->first_label + from;
        if (apart && v == graph->x_count && v > 0) {
            shift = numbers[v - 1] + 1 - number;
        }
        numbers[v] = number + shift;
    }
    graph->numbers = numbers;
    return BIS_OK;
}
