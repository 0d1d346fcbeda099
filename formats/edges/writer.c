/* Writes an edge list that reads back as the same graph, labels included. */
#include "formats/edges/edge_list.h"

#include <stdlib.h>
#include <string.h>

static void put_name(bis_output *output, const char *name) {
    const bool plain = name[strcspn(name, " \t,;|\"'")] == '\0' &&
                       strchr("#%/([{<-", name[0]) == NULL &&
                       !bis_is_comment((bis_span){name, strlen(name)});
    const char *quote = plain ? "" : "\"";
    fputs(quote, output->stream);
    for (; *name != '\0'; name++) {
        if (*name == '"') {
            bis_put_char(output, '"');
        }
        bis_put_char(output, *name);
    }
    fputs(quote, output->stream);
}

static void put_label(bis_output *output, const bis_graph *graph, uint32_t vertex, char after) {
    if (graph->names != NULL) {
        put_name(output, graph->names + graph->name_offsets[vertex]);
        bis_put_char(output, after);
        return;
    }
    const int64_t number =
        graph->numbers != NULL ? graph->numbers[vertex] : graph->first_label + vertex;
    if (number < 0) {
        bis_put_char(output, '-');
    }
    bis_put_number(output, (uint64_t)llabs(number), after);
}

/* A comment goes first where the lines alone could be taken for something else. */
void bis_write_edge_list(bis_output *output, const bis_graph *graph) {
    const uint32_t first_y = graph->x_count;
    const bool out_of_order = graph->numbers != NULL && first_y > 0 &&
                              first_y < graph->vertex_count &&
                              graph->numbers[first_y - 1] > graph->numbers[first_y];
    if (graph->names != NULL || graph->edge_count == 0 || out_of_order) {
        fprintf(output->stream, "# %s\n", graph->names != NULL ? BIS_SAYS_NAMES : BIS_SAYS_EDGES);
    }
    for (uint32_t v = 0; v < graph->vertex_count && bis_output_ok(output); v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (graph->neighbors[i] > v) {
                put_label(output, graph, v, ' ');
                put_label(output, graph, graph->neighbors[i], '\n');
            }
        }
    }
    for (uint32_t v = 0; v < graph->vertex_count && bis_output_ok(output); v++) {
        if (bis_degree(graph, v) == 0) {
            put_label(output, graph, v, '\n');
        }
    }
}
