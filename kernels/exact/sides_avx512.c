/* The search of `sides` on sixteen lanes. */
#include "kernels/core/targets.h"

#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

#define SEARCH bis_sides_search_avx512
#define HAS_PEXT 1
#define TARGET BIS_AVX512_POPCOUNT
enum { LANE_BITS = 4, COUNT_LISTED = 10, TALLY_LISTED = 9 };
typedef uint32_t lanes __attribute__((vector_size(64)));

TARGET BIS_INLINE lanes lane_popcount(lanes bits) {
    return (lanes)_mm512_popcnt_epi32((__m512i)bits);
}

#include "kernels/exact/sides_search.h"
#endif
