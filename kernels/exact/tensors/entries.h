/* Loops over the entries of tensors, which are whole numbers held in doubles. */
#ifndef BIS_EXACT_TENSORS_ENTRIES_H
#define BIS_EXACT_TENSORS_ENTRIES_H

#include "kernels/core/context.h"

/* A residue modulo p is at most p/2 + 3 in size. For p below the limit, one residue and so many
 * products of two stay below BIS_EXACT_ENTRY in size, however they are added up. */
enum { BIS_PRIME_LIMIT = 11860000, BIS_TERM_BITS = 8 };
static const double BIS_EXACT_ENTRY = 0x1p53 - 0x1p25;

/* Residues of entries that are below BIS_EXACT_ENTRY in size. The arrays may be the same. */
void bis_entries_reduce(double *residues, const double *entries, size_t count, double prime,
                        bis_vector_level level);

/* Whether all are below BIS_EXACT_ENTRY. */
bool bis_entries_are_small(const double *entries, size_t count, bis_vector_level level);

enum { BIS_MAX_RANK = 31, BIS_BLOCK_BITS = 8 };

/* A copy of 2^rank entries in which each bit of the place moves. It goes by blocks that take in the
 * lowest bits at both ends, so that all of a cache line is used while it is at hand. */
typedef struct {
    bool in_place; /* no bit moves, so the source will serve as it is */
    uint32_t run;  /* entries that stay side by side */
    uint32_t block_size, blocks;
    uint32_t from[1 << BIS_BLOCK_BITS], to[1 << BIS_BLOCK_BITS];
    uint32_t from_flips[BIS_MAX_RANK + 1], to_flips[BIS_MAX_RANK + 1]; /* between blocks */
} bis_gather;

/* Bit i of a place in the copy has stride strides[i], a power of two, in the source. */
void bis_gather_init(bis_gather *gather, const uint32_t *strides, uint32_t rank);

/* Returns the copy, or the source if that will serve. */
double *bis_gather_run(double *copy, double *source, const bis_gather *gather,
                       bis_vector_level level);

/* Doubles a table of offsets by one more bit of that stride, and returns the new size. */
static inline uint32_t bis_offsets_extend(uint32_t *offsets, uint32_t size, uint32_t stride) {
    for (uint32_t i = 0; i < size; i++) {
        offsets[size + i] = offsets[i] + stride;
    }
    return 2 * size;
}

#endif
