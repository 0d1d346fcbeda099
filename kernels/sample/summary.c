#include "kernels/sample/summary.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <inttypes.h>

bis_status bis_sample_summary_init(bis_sample_summary *summary, const bis_graph *graph,
                                   bis_context *context) {
    *summary = (bis_sample_summary){.graph = graph};
    uint8_t *sides = bis_alloc(context, graph->vertex_count, sizeof *sides);
    if (sides != NULL && bis_graph_is_bipartite(sides, graph, context)) {
        summary->x_side = bis_alloc(context, bis_words_for(graph->vertex_count), sizeof(uint64_t));
        for (uint32_t v = 0; v < graph->vertex_count && summary->x_side != NULL; v++) {
            if (sides[v] == BIS_SIDE_X) {
                bis_bit_set(summary->x_side, v);
            }
        }
    }
    bis_free(sides);
    return bis_status_of(context);
}

void bis_sample_summary_clear(bis_sample_summary *summary) {
    bis_free(summary->x_side);
    summary->x_side = NULL;
}

/* Every edge has an end on each side, so in a bipartite graph it is enough to look from one. */
static bis_status check_independent(const bis_sample_summary *summary, const uint64_t *set,
                                    bis_side from, bis_context *context) {
    const bis_graph *graph = summary->graph;
    for (size_t word = 0; word < bis_words_for(graph->vertex_count); word++) {
        uint64_t left = set[word];
        if (summary->x_side != NULL) {
            left &= from == BIS_SIDE_X ? summary->x_side[word] : ~summary->x_side[word];
        }
        for (; left != 0; left &= left - 1) {
            const uint32_t v = (uint32_t)(64 * word) + bis_lowest_bit(left);
            for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
                const uint32_t other = bis_neighbors(graph, v)[i];
                if (bis_bit_test(set, other)) {
                    bis_label_buffer first, second;
                    return bis_fail(context, BIS_CHECK_FAILED,
                                    "sample %" PRIu64 " holds both ends of the edge %.60s %.60s",
                                    summary->count, bis_graph_label(graph, v, &first),
                                    bis_graph_label(graph, other, &second));
                }
            }
        }
    }
    return BIS_OK;
}

bis_status bis_sample_summary_add(bis_sample_summary *summary, const uint64_t *set,
                                  bis_context *context) {
    uint32_t size = 0;
    uint32_t in_x = 0;
    for (size_t word = 0; word < bis_words_for(summary->graph->vertex_count); word++) {
        summary->digest = bis_mix(summary->digest + 1) ^ set[word];
        size += bis_popcount(set[word]);
        in_x += summary->x_side == NULL ? 0 : bis_popcount(set[word] & summary->x_side[word]);
    }
    summary->count++;
    summary->total_size += size;
    const bis_side majority = 2 * in_x > size ? BIS_SIDE_X : BIS_SIDE_Y;
    summary->total_minority += majority == BIS_SIDE_X ? size - in_x : in_x;
    if (summary->x_side != NULL && 2 * in_x != size) {
        const bool is_first =
            summary->majorities[BIS_SIDE_X] + summary->majorities[BIS_SIDE_Y] == 0;
        summary->side_changes += !is_first && majority != summary->last_majority;
        summary->majorities[majority]++;
        summary->last_majority = majority;
    }
    return check_independent(summary, set, majority == BIS_SIDE_X ? BIS_SIDE_Y : BIS_SIDE_X,
                             context);
}
