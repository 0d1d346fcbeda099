/* The search of `sides` on 32 lanes. */
#include "kernels/core/targets.h"

#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL bis_sides_avx512
#define HAS_PEXT 1
#define TARGET BIS_AVX512
enum { LANE_BITS = 5, COUNT_LISTED = 14, TALLY_LISTED = 10 };
#define NODE_SECONDS 550e-9
#define COUNT_SECONDS 0.1e-9
#define TALLY_SECONDS 1.3e-9
typedef uint16_t lanes __attribute__((vector_size(64)));

TARGET BIS_INLINE lanes dot_pairs(lanes left, lanes right) {
    return (lanes)_mm512_madd_epi16((__m512i)left, (__m512i)right);
}

#include "kernels/exact/sides/search.h"
#endif
