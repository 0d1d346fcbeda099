/* The search of `sides` on eight lanes. */
#include "kernels/core/targets.h"

#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

#define SEARCH bis_sides_search_avx2
#define HAS_PEXT 1
#define TARGET BIS_AVX2
enum { LANE_BITS = 3, COUNT_LISTED = 8, TALLY_LISTED = 8 };
typedef uint32_t lanes __attribute__((vector_size(32)));

/* Looks up each half of a byte, then adds bytes in pairs twice. */
TARGET BIS_INLINE lanes lane_popcount(lanes bits) {
    const __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(table, (__m256i)(bits & 0x0f0f0f0f)),
                        _mm256_shuffle_epi8(table, (__m256i)(bits >> 4 & 0x0f0f0f0f)));
    return (lanes)_mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)),
                                    _mm256_set1_epi16(1));
}

#include "kernels/exact/sides_search.h"
#endif
