/* The search of `sides` on 16 lanes. */
#include "kernels/core/targets.h"

#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL bis_sides_avx2
#define HAS_PEXT 1
#define TARGET BIS_AVX2
enum { LANE_BITS = 4, COUNT_LISTED = 13, TALLY_LISTED = 10 };
#define NODE_SECONDS 550e-9
#define COUNT_SECONDS 0.15e-9
#define TALLY_SECONDS 1.3e-9
typedef uint16_t lanes __attribute__((vector_size(32)));

TARGET BIS_INLINE lanes dot_pairs(lanes left, lanes right) {
    return (lanes)_mm256_madd_epi16((__m256i)left, (__m256i)right);
}

#include "kernels/exact/sides/search.h"
#endif
