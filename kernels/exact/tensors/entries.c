#include "kernels/exact/tensors/entries.h"

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"

#include <string.h>

enum { RUN_BITS = 2, RUN = 1 << RUN_BITS, LINE_BITS = 3 };

/* The quotient is within 1/2 + 3/p of entry / p, so its product with p is below 2^53 and exact. */
BIS_INLINE void reduce(double *residues, const double *entries, size_t count, double prime) {
    const double inverse = 1 / prime;
    const double rounder = 0x1.8p52; /* adding it leaves no bits for a fraction */
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const double shifted = entries[i] * inverse + rounder;
        residues[i] = entries[i] - (shifted - rounder) * prime;
    }
}

BIS_AVX2 static void reduce_avx2(double *residues, const double *entries, size_t count,
                                 double prime) {
    reduce(residues, entries, count, prime);
}

void bis_entries_reduce(double *residues, const double *entries, size_t count, double prime,
                        bis_vector_level level) {
    if (level >= BIS_VECTOR_AVX2) {
        reduce_avx2(residues, entries, count, prime);
    } else {
        reduce(residues, entries, count, prime);
    }
}

BIS_INLINE bool are_small(const double *entries, size_t count) {
    uint64_t large = 0;
    for (size_t i = 0; i < count; i++) {
        large += entries[i] >= BIS_EXACT_ENTRY ? 1 : 0;
    }
    return large == 0;
}

BIS_AVX2 static bool are_small_avx2(const double *entries, size_t count) {
    return are_small(entries, count);
}

bool bis_entries_are_small(const double *entries, size_t count, bis_vector_level level) {
    return level >= BIS_VECTOR_AVX2 ? are_small_avx2(entries, count) : are_small(entries, count);
}

void bis_gather_init(bis_gather *gather, const uint32_t *strides, uint32_t rank) {
    uint32_t fixed = 0;
    while (fixed < rank && strides[fixed] == UINT32_C(1) << fixed) {
        fixed++;
    }
    const uint32_t first = fixed >= RUN_BITS ? RUN_BITS : 0;
    gather->in_place = fixed == rank;
    gather->run = UINT32_C(1) << first;
    uint32_t target[BIS_MAX_RANK] = {0}; /* by bit of the source */
    uint32_t waiting = 0;
    uint32_t block = 0;
    for (uint32_t i = first; i < rank; i++) {
        target[bis_lowest_bit(strides[i])] = UINT32_C(1) << i;
        waiting |= strides[i];
        block |= i < first + LINE_BITS ? strides[i] : 0;
    }
    for (uint32_t rest = waiting; rest != 0 && bis_popcount(block) < BIS_BLOCK_BITS;
         rest &= rest - 1) {
        block |= rest & -rest;
    }
    gather->from[0] = gather->to[0] = 0;
    gather->block_size = 1;
    for (uint32_t i = first; i < rank; i++) {
        if ((block & strides[i]) != 0) {
            bis_offsets_extend(gather->from, gather->block_size, strides[i]);
            gather->block_size =
                bis_offsets_extend(gather->to, gather->block_size, UINT32_C(1) << i);
        }
    }
    uint32_t count = 0;
    uint32_t from = 0;
    uint32_t to = 0;
    for (uint32_t rest = waiting & ~block; rest != 0; rest &= rest - 1) {
        gather->from_flips[count] = from |= rest & -rest;
        gather->to_flips[count++] = to |= target[bis_lowest_bit(rest)];
    }
    gather->from_flips[count] = gather->to_flips[count] = 0;
    gather->blocks = UINT32_C(1) << count;
}

BIS_INLINE void gather_runs(double *restrict copy, const double *restrict source,
                            const bis_gather *gather, size_t run) {
    const uint32_t size = gather->block_size;
    uint32_t from = 0;
    uint32_t to = 0;
    for (uint32_t block = 1; block <= gather->blocks; block++) {
        double *block_copy = copy + to;
        const double *block_source = source + from;
#pragma GCC unroll 4
        for (uint32_t i = 0; i < size; i++) {
            if (run == 1) {
                block_copy[gather->to[i]] = block_source[gather->from[i]];
            } else {
                memcpy(block_copy + gather->to[i], block_source + gather->from[i],
                       run * sizeof *copy);
            }
        }
        from ^= gather->from_flips[bis_lowest_bit(block)];
        to ^= gather->to_flips[bis_lowest_bit(block)];
    }
}

BIS_AVX2 static void gather_runs_avx2(double *copy, const double *source,
                                      const bis_gather *gather) {
    gather_runs(copy, source, gather, RUN);
}

double *bis_gather_run(double *copy, double *source, const bis_gather *gather,
                       bis_vector_level level) {
    if (gather->in_place) {
        return source;
    }
    if (gather->run == 1) {
        gather_runs(copy, source, gather, 1);
    } else if (level >= BIS_VECTOR_AVX2) {
        gather_runs_avx2(copy, source, gather);
    } else {
        gather_runs(copy, source, gather, RUN);
    }
    return copy;
}
