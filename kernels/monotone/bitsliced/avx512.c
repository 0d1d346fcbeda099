#include "kernels/monotone/bitsliced/bitsliced.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 8
#define TARGET BIS_AVX512
#define HAS_A_BIT(words) (_mm512_test_epi64_mask((__m512i)(words), (__m512i)(words)) != 0)
#include "kernels/monotone/bitsliced/sweeps.h"

const bis_batch_runner bis_sliced_batch_avx512 = run_batch;
#endif
