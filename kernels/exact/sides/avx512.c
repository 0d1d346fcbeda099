/* The search of `sides` on 32 lanes. */
#include "kernels/core/targets.h"

#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

#define SEARCH bis_sides_search_avx512
#define HAS_PEXT 1
#define TARGET BIS_AVX512
enum { LANE_BITS = 5, COUNT_LISTED = 14, TALLY_LISTED = 10 };
typedef uint16_t lanes __attribute__((vector_size(64)));

TARGET BIS_INLINE lanes dot_pairs(lanes left, lanes right) {
    return (lanes)_mm512_madd_epi16((__m512i)left, (__m512i)right);
}

#include "kernels/exact/sides/search.h"
#endif
