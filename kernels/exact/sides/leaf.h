/* The sum over all subsets of a dozen "listed" vertices of one side, a subset to each 16-bit lane.
 *
 * The other side is cut into six groups of four vertices. A subset's term is a product with one
 * factor for each group, which depends only on which of its four vertices are left unblocked. The
 * first few listed vertices pick the lane, and the later ones leave one of 16 patterns in a group.
 * So 16 rows of lanes for each group hold every factor, and a vector of terms costs six loads and
 * five multiplications. A tally adds where a count multiplies. Neither needs a popcount.
 *
 * The file that includes this defines the type `lanes`; LANE_BITS, log2 of their number;
 * dot_pairs(), the products of two vectors' lanes, added in pairs; COUNT_LISTED and TALLY_LISTED,
 * how many vertices each kind of leaf may list; and what groups.h asks for. */
#ifndef BIS_EXACT_SIDES_LEAF_H
#define BIS_EXACT_SIDES_LEAF_H

#include "kernels/exact/sides/groups.h"

/* A row has a lane for each subset of the first ROW_BITS listed vertices. */
enum { LANES = 1 << LANE_BITS, COLUMNS = 2, ROW_BITS = LANE_BITS + 1, ROW_LANES = 1 << ROW_BITS };
enum { MOST_LATER = COUNT_LISTED - ROW_BITS }; /* a tally lists fewer */
_Static_assert(32 + MOST_SPARE + MOST_LATER + LANE_BITS <= 64, "a leaf's count must fit a word");
enum { ROW_WORDS = COLUMNS * sizeof(lanes) / sizeof(uint64_t) };

typedef uint32_t pair_lanes __attribute__((vector_size(sizeof(lanes))));
typedef uint64_t wide_lanes __attribute__((vector_size(sizeof(lanes))));

typedef struct {
    /* The listed vertices, as their neighbourhoods. Those that pick the lane have no spare
     * neighbour, so the spare vertices are the same factor for a whole row. */
    group_code first[ROW_BITS + 1], later[MOST_LATER + 1];
    uint32_t first_count, later_count;
    /* By group and pattern. A group's factor is the sum over all patterns of unblocked vertices. */
    uint16_t summands[GROUPS][PATTERNS];
} leaf;

typedef struct {
    lanes rows[GROUPS][PATTERNS][COLUMNS];
    /* For each subset of the later vertices, and each group, its row's offset in 64-bit words.
     * Above those are the spare vertices that it leaves unblocked. */
    union {
        uint64_t all;
        uint8_t in_group[sizeof(uint64_t)];
    } later[1 << MOST_LATER];
    uint32_t subset_count;
} factors;

TARGET BIS_INLINE lanes factor_at(const factors *all, uint32_t subset, uint32_t group,
                                  uint32_t column) {
    const size_t byte = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 7 - group : group;
    const char *row =
        (const char *)all->rows[group] + sizeof(uint64_t) * all->later[subset].in_group[byte];
    return ((const lanes *)(const void *)row)[column];
}

TARGET BIS_INLINE uint32_t unblocked_spare(const factors *all, uint32_t subset) {
    return bis_popcount(all->later[subset].all >> SPARE_SHIFT);
}

/* Sums over sub-patterns, a vertex at a time, in the lanes that leave that vertex unblocked. */
TARGET BIS_INLINE void fill_column(lanes rows[PATTERNS][COLUMNS], uint32_t column,
                                   const uint16_t *summands, lanes blocked) {
    lanes sums[PATTERNS];
#pragma GCC unroll 16
    for (uint32_t pattern = 0; pattern < PATTERNS; pattern++) {
        sums[pattern] = (lanes){0} + summands[pattern];
    }
#pragma GCC unroll 4
    for (uint32_t vertex = 0; vertex < GROUP_SIZE; vertex++) {
        const uint16_t bit = (uint16_t)(1 << vertex);
        const lanes unblocked = (lanes)((blocked & bit) == 0);
#pragma GCC unroll 16
        for (uint32_t pattern = 0; pattern < PATTERNS; pattern++) {
            if ((pattern & bit) != 0) {
                sums[pattern] = sums[pattern ^ bit] + (sums[pattern] & unblocked);
            }
        }
    }
#pragma GCC unroll 16
    for (uint32_t pattern = 0; pattern < PATTERNS; pattern++) {
        rows[pattern][column] = sums[pattern];
    }
}

/* If fewer than ROW_BITS vertices come first, the lanes repeat. */
TARGET static void fill_factors(factors *all, const leaf *vertices, uint32_t spare_count) {
    lanes numbers;
    for (uint32_t lane = 0; lane < LANES; lane++) {
        numbers[lane] = (uint16_t)lane;
    }
#pragma GCC unroll 1
    for (uint32_t group = 0; group < GROUPS; group += 2) { /* a lane has room for two patterns */
        lanes blocked[COLUMNS] = {0};
#pragma GCC unroll 8
        for (uint32_t i = 0; i < ROW_BITS; i++) {
            const group_code code = i < vertices->first_count ? vertices->first[i] : 0;
            for (uint32_t column = 0; column < COLUMNS; column++) {
                const lanes chosen = (numbers + (uint16_t)(column * LANES)) >> i & 1;
                blocked[column] |= -chosen & (uint16_t)(code >> 8 * group);
            }
        }
        for (uint32_t column = 0; column < COLUMNS; column++) {
            fill_column(all->rows[group], column, vertices->summands[group], blocked[column]);
            fill_column(all->rows[group + 1], column, vertices->summands[group + 1],
                        blocked[column] >> 8);
        }
    }
    all->later[0].all = UINT64_C(0x0f0f0f0f0f0f) * ROW_WORDS | ((UINT64_C(1) << spare_count) - 1)
                                                                   << SPARE_SHIFT;
    size_t count = 1;
#pragma GCC unroll 16
    for (uint32_t i = 0; i < MOST_LATER; i++) {
        if (i >= vertices->later_count) {
            break;
        }
        const group_code spare = vertices->later[i] >> SPARE_SHIFT << SPARE_SHIFT;
        const uint64_t unblocked = ~((vertices->later[i] ^ spare) * ROW_WORDS | spare);
        for (size_t subset = 0; subset < count; subset++) {
            all->later[count + subset].all = all->later[subset].all & unblocked;
        }
        count *= 2;
    }
    all->subset_count = (uint32_t)count;
}

/* Whether the products over the even groups and over the odd ones stay below 2^15, as dot_pairs()
 * needs. The empty subset has the largest factors. */
TARGET BIS_INLINE bool products_fit(const factors *all) {
    uint64_t products[2] = {1, 1};
    for (uint32_t group = 0; group < GROUPS; group++) {
        products[group % 2] *= all->rows[group][PATTERNS - 1][0][0];
    }
    return (products[0] | products[1]) <= INT16_MAX;
}

/* The sum of all terms, if products_fit(). Four terms then add up to less than 2^32. */
TARGET BIS_INLINE uint64_t count_leaf(const factors *all, uint32_t first_count, bool has_spare) {
    wide_lanes sums = {0};
    for (uint32_t subset = 0; subset < all->subset_count; subset++) {
        pair_lanes terms = {0};
        for (uint32_t column = 0; column < COLUMNS; column++) {
            lanes products[2] = {factor_at(all, subset, 0, column),
                                 factor_at(all, subset, 1, column)};
            for (uint32_t group = 2; group < GROUPS; group++) {
                products[group % 2] *= factor_at(all, subset, group, column);
            }
            terms += (pair_lanes)dot_pairs(products[0], products[1]);
        }
        const wide_lanes halved = ((wide_lanes)terms & UINT32_MAX) + ((wide_lanes)terms >> 32);
        sums += halved << (has_spare ? unblocked_spare(all, subset) : 0);
    }
    uint64_t sets = 0;
    for (uint32_t lane = 0; lane < LANES / 4; lane++) {
        sets += sums[lane];
    }
    return sets >> (first_count < ROW_BITS ? ROW_BITS - first_count : 0);
}

/* Adds one to a cell for each subset. `tally` points at the cell of the leaf's own node. */
TARGET BIS_INLINE void tally_leaf(uint64_t *tally, const factors *all, uint32_t first_count,
                                  size_t chosen_stride, size_t free_stride, bool has_spare) {
    for (uint32_t subset = 0; subset < all->subset_count; subset++) {
        union {
            lanes vectors[COLUMNS];
            volatile uint16_t each[ROW_LANES]; /* a load is cheaper than taking a lane out */
        } cells = {0};
        for (uint32_t column = 0; column < COLUMNS; column++) {
            for (uint32_t group = 0; group < GROUPS; group++) {
                cells.vectors[column] += factor_at(all, subset, group, column);
            }
        }
        uint64_t *origin = tally + bis_popcount(subset) * chosen_stride +
                           (has_spare ? unblocked_spare(all, subset) : 0) * free_stride;
        if (first_count < ROW_BITS) {
            for (uint32_t lane = 0; lane < UINT32_C(1) << first_count; lane++) {
                origin[bis_popcount(lane) * chosen_stride + cells.each[lane]]++;
            }
            continue;
        }
        uint64_t *by_size[ROW_BITS + 1];
        for (uint32_t size = 0; size <= ROW_BITS; size++) {
            by_size[size] = origin + size * chosen_stride;
        }
#pragma GCC unroll 64
        for (uint32_t lane = 0; lane < ROW_LANES; lane++) {
            by_size[bis_popcount(lane)][cells.each[lane]]++;
        }
    }
}

#endif
