/* Random streams that are the same on every machine: Blackman and Vigna's xoshiro256**, seeded
 * through SplitMix64. Give each task its own stream, and the thread count cannot matter. */
#ifndef BIS_CORE_RANDOM_H
#define BIS_CORE_RANDOM_H

#include <stdint.h>

__extension__ typedef unsigned __int128 bis_uint128;

typedef struct {
    uint64_t word[4];
} bis_random;

/* A bijection that spreads every bit over the word; also the hash for tables and digests. */
static inline uint64_t bis_mix(uint64_t value) {
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

static inline bis_random bis_random_stream(uint64_t seed, uint64_t stream) {
    const uint64_t step = UINT64_C(0x9e3779b97f4a7c15);
    const uint64_t start = bis_mix(bis_mix(seed + step) ^ stream);
    return (bis_random){{bis_mix(start + step), bis_mix(start + 2 * step),
                         bis_mix(start + 3 * step), bis_mix(start + 4 * step)}};
}

static inline uint64_t bis_random_word(bis_random *random) {
    uint64_t *word = random->word;
    const uint64_t scaled = word[1] * 5;
    const uint64_t shifted = word[1] << 17;
    word[2] ^= word[0];
    word[3] ^= word[1];
    word[1] ^= word[2];
    word[0] ^= word[3];
    word[2] ^= shifted;
    word[3] = word[3] << 45 | word[3] >> 19;
    return (scaled << 7 | scaled >> 57) * 9;
}

/* Uniform on 0 to bound - 1, without bias (Lemire's method). */
static inline uint64_t bis_random_below(bis_random *random, uint64_t bound) {
    bis_uint128 product = (bis_uint128)bis_random_word(random) * bound;
    if ((uint64_t)product < bound) {
        const uint64_t surplus = (0 - bound) % bound;
        while ((uint64_t)product < surplus) {
            product = (bis_uint128)bis_random_word(random) * bound;
        }
    }
    return (uint64_t)(product >> 64);
}

/* Uniform on the multiples of 2^-53 in [0, 1). */
static inline double bis_random_unit(bis_random *random) {
    return (double)(bis_random_word(random) >> 11) * 0x1p-53;
}

#endif
