/* 2-linked components, by a breadth-first search that passes through each y once. */
#include "kernels/closure/closure.h"
#include "kernels/core/bitset.h"

#include <string.h>

/* Appends the unlisted members next to y, and returns the new length. */
static uint32_t take_members(uint32_t *members, uint32_t length, uint64_t *unlisted,
                             const bis_bigraph *graph, uint32_t y) {
    for (uint32_t j = 0; j < graph->d; j++) {
        const uint32_t x = bis_y_neighbors(graph, y)[j];
        if (bis_bit_test(unlisted, x)) {
            bis_bit_clear(unlisted, x);
            members[length++] = x;
        }
    }
    return length;
}

bis_status bis_linked_components(uint32_t *members, uint32_t *starts, uint32_t *count,
                                 const bis_bigraph *graph, const uint64_t *set,
                                 bis_context *context) {
    const size_t words = bis_words_for(graph->n);
    uint64_t *unlisted = bis_alloc(context, 2 * words, sizeof *unlisted);
    if (unlisted == NULL) {
        return BIS_NO_MEMORY;
    }
    uint64_t *passed = unlisted + words;
    memcpy(unlisted, set, words * sizeof *set);
    uint32_t length = 0;
    *count = starts[0] = 0;
    for (uint32_t least = 0; least < graph->n; least++) {
        if (!bis_bit_test(unlisted, least)) {
            continue;
        }
        bis_bit_clear(unlisted, least);
        members[length++] = least;
        for (uint32_t head = length - 1; head < length; head++) {
            for (uint32_t i = 0; i < graph->d; i++) {
                const uint32_t y = bis_x_neighbors(graph, members[head])[i];
                if (!bis_bit_test(passed, y)) {
                    bis_bit_set(passed, y);
                    length = take_members(members, length, unlisted, graph, y);
                }
            }
        }
        starts[++*count] = length;
    }
    bis_free(unlisted);
    return BIS_OK;
}
