/* The search of `sides` on sixteen lanes. */
#include "kernels/count/exact/sides.h"
#include "kernels/count/exact/targets.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET BIS_AVX512
enum { LANE_BITS = 4, COUNT_LISTED = 10, TALLY_LISTED = 9 };
typedef uint32_t lanes __attribute__((vector_size(64)));

TARGET BIS_INLINE lanes lane_popcount(lanes bits) {
    return (lanes)_mm512_popcnt_epi32((__m512i)bits);
}

TARGET BIS_INLINE uint32_t compress(uint64_t bits, uint64_t mask) {
    return (uint32_t)_pext_u64(bits, mask);
}

#include "kernels/count/exact/sides_search.h"

void bis_sides_search_avx512(bis_sides_sums *sums, const bis_sides_graph *graph,
                             bis_sides_node node) {
    search(sums, graph, node);
}
#endif
