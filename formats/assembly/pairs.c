#include "formats/assembly/pairs.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"

#include <inttypes.h>
#include <stdlib.h>

static bool refuse_size(bis_text *text) {
    return bis_refuse(text, "the graph is past the limit of %u vertices and %" PRIu64 " edges",
                      BIS_MAX_VERTICES, BIS_MAX_EDGES);
}

bool bis_pairs_add(bis_pairs *pairs, uint64_t from, uint64_t to, bis_text *text) {
    if (pairs->count == BIS_MAX_PAIRS) {
        return refuse_size(text);
    }
    if (pairs->count == pairs->capacity) {
        bis_edge *grown = bis_reserve(text->context, pairs->items, &pairs->capacity,
                                      pairs->count + 1, sizeof *grown);
        if (grown == NULL || bis_stopped(text->context)) {
            pairs->items = grown != NULL ? grown : pairs->items;
            return false;
        }
        pairs->items = grown;
    }
    pairs->items[pairs->count++] = (bis_edge){(uint32_t)from, (uint32_t)to};
    return true;
}

void bis_pairs_clear(bis_pairs *pairs) {
    bis_free(pairs->items);
    *pairs = (bis_pairs){0};
}

bool bis_pairs_add_edge(bis_pairs *pairs, uint64_t from, uint64_t to, bis_text *text) {
    if (from == to) {
        return bis_refuse(text, "a loop at vertex %" PRIu64 ", and the graph must be simple", from);
    }
    return bis_pairs_add(pairs, from - 1, to - 1, text);
}

bool bis_pairs_graph(bis_graph *graph, uint64_t vertex_count, const bis_pairs *pairs,
                     bis_text *text) {
    if (vertex_count > BIS_MAX_VERTICES) {
        return refuse_size(text);
    }
    return bis_graph_init(graph, (uint32_t)vertex_count, pairs->items, pairs->count,
                          text->context) == BIS_OK &&
           (graph->edge_count <= BIS_MAX_EDGES || refuse_size(text));
}

bool bis_pairs_bipartite_graph(bis_graph *graph, uint64_t rows, uint64_t columns, bis_pairs *pairs,
                               bis_text *text) {
    for (size_t i = 0; i < pairs->count; i++) {
        pairs->items[i].to += (uint32_t)rows;
    }
    if (!bis_pairs_graph(graph, rows + columns, pairs, text)) {
        return false;
    }
    graph->x_count = (uint32_t)rows;
    return true;
}

bool bis_pairs_symmetric(bis_edge *missing, const bis_pairs *pairs, const bis_graph *graph,
                         bis_context *context) {
    *missing = (bis_edge){0};
    uint64_t *listed = bis_alloc(context, bis_words_for(2 * graph->edge_count), sizeof *listed);
    uint64_t polls = 0;
    for (size_t i = 0; i < pairs->count && !bis_poll(context, &polls); i++) {
        const bis_edge pair = pairs->items[i];
        const uint32_t *found =
            bsearch(&pair.to, bis_neighbors(graph, pair.from), bis_degree(graph, pair.from),
                    sizeof *found, bis_compare_vertices);
        bis_bit_set(listed, (size_t)(found - graph->neighbors));
    }
    bool symmetric = bis_status_of(context) == BIS_OK;
    for (uint32_t v = 0; symmetric && v < graph->vertex_count; v++) {
        for (uint64_t i = graph->offsets[v]; symmetric && i < graph->offsets[v + 1]; i++) {
            symmetric = bis_bit_test(listed, i);
            *missing = (bis_edge){v, graph->neighbors[i]};
        }
    }
    bis_free(listed);
    return symmetric;
}

bool bis_pairs_biregular(const bis_pairs *pairs, uint32_t vertex_count, bis_context *context) {
    bis_edge *uses = pairs->count == 0 ? NULL : bis_alloc(context, vertex_count, sizeof *uses);
    if (uses == NULL) {
        return false;
    }
    bool branches = false; /* repeated lines alone do not make a degree */
    uint64_t polls = 0;
    for (size_t i = 0; i < pairs->count && !bis_poll(context, &polls); i++) {
        uses[pairs->items[i].from].from++;
        uses[pairs->items[i].to].to++;
        branches |= pairs->items[i].from == pairs->items[0].from &&
                    pairs->items[i].to != pairs->items[0].to;
    }
    const bis_edge usual = {uses[pairs->items[0].from].from, uses[pairs->items[0].to].to};
    bool regular = branches && usual.to >= 2;
    for (uint32_t v = 0; regular && v < vertex_count; v++) {
        regular = (uses[v].from == 0 || uses[v].from == usual.from) &&
                  (uses[v].to == 0 || uses[v].to == usual.to);
    }
    bis_free(uses);
    return regular;
}
