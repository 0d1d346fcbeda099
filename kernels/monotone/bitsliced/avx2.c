#include "kernels/monotone/bitsliced/bitsliced.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 4
#define TARGET BIS_AVX2
#define ROTATE_THREE_BYTES(words)                                                                  \
    (vector) _mm256_shuffle_epi8((__m256i)(words),                                                 \
                                 _mm256_set_epi64x(0x0c0b0a09080f0e0d, 0x0403020100070605,         \
                                                   0x0c0b0a09080f0e0d, 0x0403020100070605))
#define HAS_A_BIT(words) (_mm256_testz_si256((__m256i)(words), (__m256i)(words)) == 0)
#include "kernels/monotone/bitsliced/sweeps.h"

const bis_batch_runner bis_sliced_batch_avx2 = run_batch;
#endif
