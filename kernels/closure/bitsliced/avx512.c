#include "kernels/closure/bitsliced/bitsliced.h"

#ifdef __x86_64__
#define LANES 8
#define FIRST_HALVES 0, 8, 1, 9, 2, 10, 3, 11
#define SECOND_HALVES 4, 12, 5, 13, 6, 14, 7, 15
#define TARGET BIS_AVX512

#include <immintrin.h>

/* Whole bytes move in one masked shuffle, and bits in a shift and a select. */
BIS_INLINE TARGET void trade(__m512i *low, __m512i *high, uint32_t shift, uint64_t mask) {
    enum { SECOND_WHERE_FIRST_ELSE_THIRD = 0xca };
    const __m512i a = *low;
    const __m512i b = *high;
    if (shift < 8) {
        const __m512i keep = _mm512_set1_epi64((int64_t)mask);
        *low = _mm512_ternarylogic_epi64(keep, a, _mm512_slli_epi64(b, shift),
                                         SECOND_WHERE_FIRST_ELSE_THIRD);
        *high = _mm512_ternarylogic_epi64(keep, _mm512_srli_epi64(a, shift), b,
                                          SECOND_WHERE_FIRST_ELSE_THIRD);
        return;
    }
    const uint64_t low_bytes = UINT64_MAX / ((UINT64_C(1) << shift / 8) + 1);
    const __m512i partners = _mm512_set4_epi32(0x0f0e0d0c, 0x0b0a0908, 0x07060504, 0x03020100) ^
                             _mm512_set1_epi8((char)(shift / 8));
    *low = _mm512_mask_shuffle_epi8(a, ~low_bytes, b, partners);
    *high = _mm512_mask_shuffle_epi8(b, low_bytes, a, partners);
}

#define TRADE_BITS(low, high, shift, mask) trade((__m512i *)(low), (__m512i *)(high), shift, mask)
#include "kernels/closure/bitsliced/slices.h"

const bis_slicer bis_slicer_avx512 = {sizeof(vector), close_batch, read_through};
#endif
