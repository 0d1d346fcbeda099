/* The search of `sides` on four lanes, which the compiler maps to whatever the processor has. */
#include "kernels/core/bitset.h"
#include "kernels/count/exact/targets.h"

#define TARGET
enum { LANE_BITS = 2, COUNT_LISTED = 7, TALLY_LISTED = 7 };
typedef uint32_t lanes __attribute__((vector_size(16)));

BIS_INLINE lanes lane_popcount(lanes bits) {
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    bits = (bits + (bits >> 4)) & 0x0f0f0f0f;
    bits += bits >> 8;
    return (bits + (bits >> 16)) & 0x3f;
}

BIS_INLINE uint32_t compress(uint64_t bits, uint64_t mask) {
    uint32_t packed = 0;
    for (bits &= mask; bits != 0; bits &= bits - 1) {
        packed |= UINT32_C(1) << bis_popcount(mask & ~bits & (bits - 1));
    }
    return packed;
}

#include "kernels/count/exact/sides_search.h"

void bis_sides_search_portable(bis_sides_sums *sums, const bis_sides_graph *graph,
                               bis_sides_node node) {
    search(sums, graph, node);
}
