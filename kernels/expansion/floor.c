/* What the facts about expansion imply for |N(A)|, in exact integers. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/random.h"

#include <math.h>

static uint64_t divide_up(bis_uint128 numerator, bis_uint128 denominator) {
    return (uint64_t)((numerator + denominator - 1) / denominator);
}

static uint64_t larger(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

uint32_t bis_neighborhood_floor(const bis_expansion *facts, uint32_t size) {
    const uint64_t n = facts->n;
    const uint64_t d = facts->d;
    const uint64_t c = facts->codegree;
    const uint64_t k = size;
    uint64_t least = facts->connected && k < n ? k + 1 : k;
    /* Tanner's d^2 k / (sigma^2 + (d^2 - sigma^2) k/n), with sigma^2 rounded up to 20 bits. */
    const bis_uint128 second = (uint64_t)ceil(0x1p20 * facts->sigma_squared);
    const bis_uint128 first = (bis_uint128)(d * d) << 20;
    least = larger(least, divide_up(first * k * n, second * (n - k) + first * k));
    /* Cauchy-Schwarz on the degrees into A; and inclusion-exclusion on its best j vertices. */
    least = larger(least, divide_up((bis_uint128)d * d * k, d + (k - 1) * c));
    const uint64_t j = c * (k - 1) <= d ? k : d / c + 1;
    least = larger(least, d * j - c * j * (j - 1) / 2);
    return (uint32_t)(least < n ? least : n);
}
