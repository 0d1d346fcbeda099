/* The search of `sides` on four lanes, which the compiler maps to whatever the processor has. */
#include "kernels/core/targets.h"

#include <stdint.h>

#define SEARCH bis_sides_search_portable
#define HAS_PEXT 0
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

#include "kernels/exact/sides_search.h"
