/* The search of `sides` on 8 lanes, which the compiler maps to whatever the processor has. */
#include "kernels/core/targets.h"

#include <stdint.h>

#ifdef __SSE2__ /* every x86-64 processor has it */
#include <emmintrin.h>
#endif

#define KERNEL bis_sides_portable
#define HAS_PEXT 0
#define TARGET
enum { LANE_BITS = 3, COUNT_LISTED = 12, TALLY_LISTED = 10 };
#define NODE_SECONDS 1000e-9
#define COUNT_SECONDS 0.3e-9
#define TALLY_SECONDS 1.6e-9
typedef uint16_t lanes __attribute__((vector_size(16)));

BIS_INLINE lanes dot_pairs(lanes left, lanes right) {
#ifdef __SSE2__
    return (lanes)_mm_madd_epi16((__m128i)left, (__m128i)right);
#else
    typedef uint32_t pairs __attribute__((vector_size(sizeof(lanes))));
    return (lanes)(((pairs)left & 0xffff) * ((pairs)right & 0xffff) +
                   ((pairs)left >> 16) * ((pairs)right >> 16));
#endif
}

#include "kernels/exact/sides/search.h"
