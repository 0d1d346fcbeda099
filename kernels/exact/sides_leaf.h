/* The sum over all subsets of a few vertices of one side, a subset to each 32-bit lane.
 *
 * The file that includes this defines the type `lanes`, LANE_BITS (log2 of their number),
 * lane_popcount(), HAS_PEXT, and TARGET, the attribute that allows its instructions. */
#ifndef BIS_EXACT_SIDES_LEAF_H
#define BIS_EXACT_SIDES_LEAF_H

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"
#include "kernels/exact/sides.h"

/* A block of four vectors holds the subsets of the first BLOCK_BITS listed vertices. */
enum { LANES = 1 << LANE_BITS, BLOCK = 4, BLOCK_BITS = LANE_BITS + 2, MOST_LISTED = 10 };

typedef uint64_t wide_lanes __attribute__((vector_size(sizeof(lanes))));

/* Vertices of one side, as their neighbourhoods. The subsets of the listed ones are gone through.
 * The stars share no neighbour, so given such a subset each is a factor of its own. */
typedef struct {
    uint64_t listed[MOST_LISTED + 1], stars[BIS_SIDE_SIZE + 1];
    uint32_t listed_count, star_count;
    uint64_t reach, star_reach; /* unions of all the neighbourhoods, and of the stars' */
} leaf;

/* Subset s is lane s mod LANES of the block, joined with subset s / (BLOCK LANES) of the later
 * vertices. Each is held as the part of the leaf's reach that it leaves unblocked. */
typedef struct {
    lanes numbers[BLOCK], block[BLOCK];
    uint32_t later[1 << (MOST_LISTED - BLOCK_BITS)];
    uint32_t later_count;
    uint32_t stars[32], outside_stars;
} subsets;

/* Packs the bits that the mask selects, at most 32, at the low end. */
TARGET BIS_INLINE uint32_t compress(uint64_t bits, uint64_t mask) {
#if HAS_PEXT
    return (uint32_t)_pext_u64(bits, mask);
#else
    uint32_t packed = 0;
    for (bits &= mask; bits != 0; bits &= bits - 1) {
        packed |= UINT32_C(1) << bis_popcount(mask & ~bits & (bits - 1));
    }
    return packed;
#endif
}

TARGET BIS_INLINE void list_subsets(subsets *all, const leaf *vertices) {
    for (uint32_t b = 0; b < BLOCK; b++) {
        for (uint32_t lane = 0; lane < LANES; lane++) {
            all->numbers[b][lane] = b * LANES + lane;
        }
        all->block[b] = ~(lanes){0};
    }
    for (uint32_t i = 0; i < BLOCK_BITS; i++) {
        const uint32_t blocked =
            i < vertices->listed_count ? compress(vertices->listed[i], vertices->reach) : 0;
        for (uint32_t b = 0; b < BLOCK; b++) {
            all->block[b] &= ~(-(all->numbers[b] >> i & 1) & blocked);
        }
    }
    all->later[0] = UINT32_MAX;
    all->later_count = 1;
    for (uint32_t i = BLOCK_BITS; i < vertices->listed_count; i++) {
        const uint32_t blocked = compress(vertices->listed[i], vertices->reach);
        for (uint32_t s = 0; s < all->later_count; s++) {
            all->later[all->later_count + s] = all->later[s] & ~blocked;
        }
        all->later_count *= 2;
    }
    for (uint32_t i = 0; i < vertices->star_count; i++) {
        all->stars[i] = compress(vertices->stars[i], vertices->reach);
    }
    all->outside_stars = compress(~vertices->star_reach, vertices->reach);
}

/* The independent sets of the leaf and its reach. The empty subset's term, which is the largest,
 * must fit a lane. */
TARGET BIS_INLINE uint64_t count_leaf(const leaf *vertices) {
    subsets all;
    list_subsets(&all, vertices);
    lanes exists[BLOCK];
    for (uint32_t b = 0; b < BLOCK; b++) {
        exists[b] = (lanes)(all.numbers[b] >> vertices->listed_count == 0) & 1;
    }
    wide_lanes pairs = {0}; /* two lanes read as one number; it may wrap */
    wide_lanes uppers = {0};
    for (uint32_t s = 0; s < all.later_count; s++) {
        lanes terms[BLOCK];
        for (uint32_t b = 0; b < BLOCK; b++) {
            terms[b] =
                exists[b] << lane_popcount(all.block[b] & (all.later[s] & all.outside_stars));
        }
        for (uint32_t i = 0; i < vertices->star_count; i++) {
            for (uint32_t b = 0; b < BLOCK; b++) {
                terms[b] += terms[b] << lane_popcount(all.block[b] & (all.later[s] & all.stars[i]));
            }
        }
        for (uint32_t b = 0; b < BLOCK; b++) {
            pairs += (wide_lanes)terms[b];
            uppers += (wide_lanes)terms[b] >> 32;
        }
    }
    pairs += uppers - (uppers << 32);
    uint64_t sets = 0;
    for (uint32_t lane = 0; lane < LANES / 2; lane++) {
        sets += pairs[lane];
    }
    return sets;
}

/* Adds one to a cell for each subset. `tally` points at the cell of the leaf's own node. */
TARGET BIS_INLINE void tally_leaf(uint64_t *tally, const leaf *vertices,
                                  const bis_sides_graph *graph) {
    subsets all;
    list_subsets(&all, vertices);
    lanes origins[BLOCK];
    for (uint32_t b = 0; b < BLOCK; b++) {
        origins[b] = lane_popcount(all.numbers[b]) * graph->chosen_stride +
                     vertices->star_count * graph->free_stride;
    }
    const uint32_t in_block = (UINT32_C(1) << vertices->listed_count) / all.later_count;
    for (uint32_t s = 0; s < all.later_count; s++) {
        union {
            lanes vectors[BLOCK];
            uint32_t each[BLOCK * LANES];
        } cells = {0};
        for (uint32_t i = 0; i < vertices->star_count; i++) {
            for (uint32_t b = 0; b < BLOCK; b++) {
                const lanes degree = lane_popcount(all.block[b] & (all.later[s] & all.stars[i]));
                cells.vectors[b] += 1 << (3 * degree); /* the shape, above a digit for degree 0 */
            }
        }
        for (uint32_t b = 0; b < BLOCK; b++) {
            const lanes isolated = lane_popcount(all.block[b] & (all.later[s] & all.outside_stars));
            cells.vectors[b] = (cells.vectors[b] >> 3) + origins[b] + isolated * graph->free_stride;
        }
        uint64_t *row = tally + (size_t)bis_popcount(s) * graph->chosen_stride;
#pragma GCC unroll 8
        for (uint32_t i = 0; i < in_block; i++) {
            row[cells.each[i]]++;
        }
    }
}

#endif
