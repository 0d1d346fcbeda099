#include "harness/commands/options/set_option.h"

#include "kernels/core/bitset.h"

#include <stdlib.h>
#include <string.h>

static bis_status mark_label(uint64_t *marks, const job *run, const option_spec *option,
                             const char *label, bis_context *context) {
    const uint32_t vertex = bis_graph_find(run->graph, label);
    if (vertex == BIS_NO_VERTEX) {
        return bis_fail(context, BIS_INVALID, "--%s: the graph has no vertex '%.60s'", option->name,
                        label);
    }
    const uint32_t *side = run->bigraph->x_vertex;
    const uint32_t *found =
        bsearch(&vertex, side, run->bigraph->n, sizeof *side, bis_compare_vertices);
    if (found == NULL) {
        return bis_fail(context, BIS_INVALID,
                        "--%s: vertex %.60s is not on side %s; a set lies in the side that --side "
                        "names",
                        option->name, label, option_text(run->options, &side_option));
    }
    bis_bit_set(marks, (size_t)(found - side));
    return BIS_OK;
}

bis_status vertex_list_from_option(vertex_list *list, const job *run, const option_spec *option,
                                   bis_pool *pool) {
    const char *text = option_text(run->options, option);
    if (text == NULL) {
        return bis_fail(pool->context, BIS_INVALID, "--%s is needed", option->name);
    }
    const size_t words = bis_words_for(run->bigraph->n);
    uint64_t *marks = bis_pool_alloc(pool, words, sizeof *marks);
    char *copy = bis_pool_alloc(pool, strlen(text) + 1, 1);
    *list = (vertex_list){bis_pool_alloc(pool, strlen(text), sizeof *list->members), 0};
    if (pool->failed) {
        return BIS_NO_MEMORY;
    }
    memcpy(copy, text, strlen(text) + 1);
    const char *separators = run->graph->names != NULL ? ", \t\n" : ", \t\n+";
    char *rest = NULL;
    for (const char *label = strtok_r(copy, separators, &rest); label != NULL;
         label = strtok_r(NULL, separators, &rest)) {
        if (mark_label(marks, run, option, label, pool->context) != BIS_OK) {
            return BIS_INVALID;
        }
    }
    list->size = bis_bitset_list(list->members, marks, words);
    return BIS_OK;
}
