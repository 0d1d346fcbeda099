#include "formats/text/output.h"

#include "kernels/core/memory.h"
#include "kernels/core/structure.h"

#include <errno.h>
#include <string.h>

bis_status bis_output_check(bis_output *output) {
    if (ferror(output->stream)) {
        bis_fail(output->context, BIS_IO_ERROR, "cannot write the graph: %s", strerror(errno));
    }
    return bis_status_of(output->context);
}

bool bis_output_ok(bis_output *output) {
    return bis_output_check(output) == BIS_OK && !bis_poll(output->context, &output->polls);
}

void bis_put_number(bis_output *output, uint64_t number, char after) {
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number != 0);
    while (count > 0) {
        bis_put_char(output, digits[--count]);
    }
    bis_put_char(output, after);
}

void bis_put_edges(bis_output *output, const bis_graph *graph, const char *before,
                   const char *between, const char *after) {
    for (uint32_t v = 0; v < graph->vertex_count && bis_output_ok(output); v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (graph->neighbors[i] > v) {
                fputs_unlocked(before, output->stream);
                bis_put_number(output, v + 1, between[0]);
                fputs_unlocked(between + 1, output->stream);
                bis_put_number(output, graph->neighbors[i] + 1, after[0]);
                fputs_unlocked(after + 1, output->stream);
            }
        }
    }
}

bool bis_axes_init(bis_axes *axes, const bis_graph *graph, bis_layout layout,
                   bis_context *context) {
    const uint32_t count = graph->vertex_count;
    const bool two_sides = layout == BIS_LAYOUT_BIADJACENCY;
    *axes = (bis_axes){.row_vertex = bis_alloc(context, count, sizeof(uint32_t)),
                       .column_vertex = bis_alloc(context, count, sizeof(uint32_t)),
                       .place = bis_alloc(context, count, sizeof(uint32_t))};
    uint8_t *sides = bis_alloc(context, count, sizeof *sides);
    if (bis_status_of(context) == BIS_OK &&
        (!two_sides || bis_graph_sides(sides, graph, context) == BIS_OK)) {
        for (uint32_t v = 0; v < count; v++) {
            if (!two_sides || sides[v] == BIS_SIDE_X) {
                axes->place[v] = axes->rows;
                axes->row_vertex[axes->rows++] = v;
            }
            if (!two_sides || sides[v] == BIS_SIDE_Y) {
                axes->place[v] = axes->columns;
                axes->column_vertex[axes->columns++] = v;
            }
        }
    }
    bis_free(sides);
    return bis_status_of(context) == BIS_OK;
}

void bis_axes_clear(bis_axes *axes) {
    bis_free(axes->row_vertex);
    bis_free(axes->column_vertex);
    bis_free(axes->place);
}
