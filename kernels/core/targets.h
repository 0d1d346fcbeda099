/* A BIS_INLINE body is compiled once for each function that calls it, with that function's
 * instruction set. Callers choose among those functions by the context's vector level. */
#ifndef BIS_CORE_TARGETS_H
#define BIS_CORE_TARGETS_H

#define BIS_INLINE static inline __attribute__((always_inline))

#ifdef __x86_64__
#define BIS_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define BIS_AVX512 __attribute__((target("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vl")))
/* Only where bis_has_vector_popcount() says so: the first AVX-512 processors lack it. */
#define BIS_AVX512_POPCOUNT                                                                        \
    __attribute__((target("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vl,avx512vpopcntdq")))
#else
#define BIS_AVX2
#endif

#endif
