/* The step that the bit-sliced closure and the monotone chain share: an AND or an OR over a list of
 * neighbours, for every bit of a vector at once. The including file defines LANES, the words in a
 * vector, and TARGET. */
#ifndef BIS_CLOSURE_BITSLICED_GATHER_H
#define BIS_CLOSURE_BITSLICED_GATHER_H

#include "kernels/core/targets.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LEAF BIS_INLINE TARGET

typedef uint64_t vector __attribute__((vector_size(8 * LANES), may_alias));

LEAF vector merge(vector a, vector b, bool every) {
    return every ? a & b : a | b;
}

/* Merges the rows of d neighbours into `sums`. A row is `width` vectors, which should be a
 * constant. Returns the end of the list. */
LEAF const uint32_t *gather_neighbors(vector *sums, size_t width, const vector *from,
                                      const uint32_t *neighbors, size_t d, bool every) {
    const uint32_t *end = neighbors + d;
    for (; end - neighbors >= 8; neighbors += 8) {
        for (size_t j = 0; j < 8; j += 2) {
            const vector *first = from + neighbors[j] * width;
            const vector *second = from + neighbors[j + 1] * width;
            for (size_t k = 0; k < width; k++) {
                sums[k] = merge(sums[k], merge(first[k], second[k], every), every);
            }
        }
    }
#pragma GCC unroll 1
    for (; neighbors < end; neighbors++) {
        for (size_t k = 0; k < width; k++) {
            sums[k] = merge(sums[k], from[*neighbors * width + k], every);
        }
    }
    return neighbors;
}

#endif
