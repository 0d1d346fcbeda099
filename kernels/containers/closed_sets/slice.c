#include "kernels/containers/closed_sets/slice.h"

#include <math.h>

enum { MOST_SLICES = 1 << 17, MOST_DOUBLINGS = 10 };

/* There are at most 1 + n 2^(n - d) closed sets, so dense graphs get few slices. */
uint32_t bis_slice_count(const bis_bigraph *graph) {
    const uint32_t doublings = (graph->n - graph->d) / 3;
    const uint64_t count = (uint64_t)graph->n
                           << (doublings < MOST_DOUBLINGS ? doublings : MOST_DOUBLINGS);
    return count < MOST_SLICES ? (uint32_t)count : MOST_SLICES;
}

/* A typical closed set holds about 0.8 ln(d) / d of the vertices. Each vertex in turn gives that
 * share of the indices to the slices that hold it. The share is at most 1/4, so members are few. */
bool bis_slice_at(bis_slice *slice, const bis_bigraph *graph, uint32_t index) {
    const uint32_t one_in = (uint32_t)ceil((graph->d + 1) / (0.8 * log(graph->d + 1)));
    slice->size = slice->end = 0;
    for (uint32_t count = bis_slice_count(graph); count > 1 && slice->end < graph->n;
         slice->end++) {
        const uint32_t holding = count > one_in ? count / one_in : 1;
        if (index < holding) {
            slice->members[slice->size++] = slice->end;
            count = holding;
        } else {
            index -= holding;
            count -= holding;
        }
    }
    return index == 0;
}
