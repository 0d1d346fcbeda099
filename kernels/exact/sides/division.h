/* Divides the vertices on one side of a node into absorbed ones, listed ones and pivots. The file
 * that includes this defines what leaf.h asks for. */
#ifndef BIS_EXACT_SIDES_DIVISION_H
#define BIS_EXACT_SIDES_DIVISION_H

#include "kernels/exact/sides/leaf.h"

#include <string.h>

typedef int16_t sort_keys __attribute__((vector_size(sizeof(lanes))));

/* A node's vertices on one side, by increasing degree. */
typedef struct {
    uint8_t vertices[BIS_SIDE_SIZE];
    uint64_t around[BIS_SIDE_SIZE];
    uint32_t count;
} candidates;

/* Ranks are counted, which takes no branch. */
TARGET BIS_INLINE void sort_by_degree(candidates *sorted, const uint64_t *neighbors,
                                      uint64_t vertices, uint64_t opposite) {
    int16_t keys[BIS_SIDE_SIZE + LANES];
    int16_t ranks[BIS_SIDE_SIZE];
    uint32_t count = 0;
    for (; vertices != 0; vertices &= vertices - 1) {
        const uint32_t v = bis_lowest_bit(vertices);
        keys[count++] = (int16_t)(bis_popcount(neighbors[v] & opposite) * BIS_SIDE_SIZE + v);
    }
    memset(keys + count, 0, sizeof(sort_keys));
    for (uint32_t begin = 0; begin < count; begin += LANES) {
        sort_keys some;
        sort_keys smaller = {0};
        memcpy(&some, keys + begin, sizeof some);
        for (uint32_t i = 0; i < count; i++) {
            smaller -= some > keys[i];
        }
        memcpy(ranks + begin, &smaller, sizeof smaller);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t v = (uint8_t)(keys[i] & (BIS_SIDE_SIZE - 1));
        sorted->vertices[ranks[i]] = v;
        sorted->around[ranks[i]] = neighbors[v] & opposite;
    }
    sorted->count = count;
}

/* What becomes of the candidates. */
typedef struct {
    leaf summed;
    uint8_t pivots[BIS_SIDE_SIZE];
    uint32_t pivot_count;
    /* Those with all their neighbours in one group. */
    group_code absorbed[BIS_SIDE_SIZE + 1];
    uint32_t absorbed_count;
} division;

/* A tally can absorb only stars that share no neighbour, and whose shape it has room for. Which way
 * a vertex goes cannot be predicted, so the loop selects and does not branch. */
TARGET BIS_INLINE void divide(division *made, const candidates *sorted, const grouping *groups,
                              uint32_t most_absorbed, bool unit) {
    uint32_t first = 0;
    uint32_t later = 0;
    uint32_t absorbed = 0;
    uint32_t pivots = 0;
    uint64_t star_reach = 0;
    uint64_t shape = 0;
    for (uint32_t i = 0; i < sorted->count; i++) {
        const uint64_t around = sorted->around[i];
        const group_code code = code_of(groups, around);
        const bool fits = (around & ~groups->all) == 0;
        const uint32_t shift = bis_lowest_bit(code | UINT64_C(1) << 63) & ~7U;
        const uint32_t degree = bis_popcount(around);
        const uint64_t shape_step = degree <= 3 ? UINT64_C(1) << (3 * degree) >> 3 : BIS_SHAPES;
        const bool is_grouped = fits & ((around & groups->spare) == 0);
        const bool is_absorbed =
            is_grouped & (code >> shift < PATTERNS) & (absorbed < most_absorbed) &
            (unit || (((around & star_reach) == 0) & (shape + shape_step < BIS_SHAPES)));
        const bool is_first = is_grouped & !is_absorbed & (first < ROW_BITS);
        const bool is_later = fits & !(is_absorbed | is_first) &
                              (later < (unit ? COUNT_LISTED : TALLY_LISTED) - ROW_BITS);
        made->absorbed[absorbed] = made->summed.first[first] = made->summed.later[later] = code;
        made->pivots[pivots] = sorted->vertices[i];
        absorbed += is_absorbed;
        first += is_first;
        later += is_later;
        pivots += !(is_absorbed | is_first | is_later);
        shape += shape_step & -(uint64_t)is_absorbed;
        star_reach |= around & -(uint64_t)is_absorbed;
    }
    made->summed.first_count = first;
    made->summed.later_count = later;
    made->absorbed_count = absorbed;
    made->pivot_count = pivots;
}

/* For a count, a pattern's summand is the number of independent sets of the group and its absorbed
 * vertices that hold just that pattern of the group.
 *
 * For a tally, the factor is a step through it: `free_stride` for each unblocked vertex outside the
 * stars, and 1, 8 or 64 for a star with 1, 2 or 3 of them. The summands are its differences. */
TARGET BIS_INLINE void fill_summands(division *made, const grouping *groups, uint16_t free_stride,
                                     bool unit) {
    static const uint16_t STAR[PATTERNS] = {0, 1, 1, 6, 1, 6, 6, 43, 1, 6, 6, 43, 6, 43, 43, 0};
    for (uint32_t group = 0; group < GROUPS; group++) {
        const int16_t patterns = (int16_t)(1 << bis_popcount(groups->members[group]));
        uint16_t *summands = made->summed.summands[group];
#pragma omp simd
        for (int16_t pattern = 0; pattern < (int16_t)PATTERNS; pattern++) {
            const uint16_t summand = unit ? 1 : (STAR[pattern] == 1 ? free_stride : 0);
            summands[pattern] = pattern < patterns ? summand : 0;
        }
    }
    for (uint32_t i = 0; i < made->absorbed_count; i++) {
        const uint32_t group = bis_lowest_bit(made->absorbed[i]) / 8;
        const uint16_t around = (uint16_t)(made->absorbed[i] >> 8 * group);
        uint16_t *summands = made->summed.summands[group];
#pragma omp simd
        for (uint16_t pattern = 0; pattern < (uint16_t)PATTERNS; pattern++) {
            const uint16_t before = summands[pattern];
            const uint16_t star = STAR[pattern];
            summands[pattern] = unit ? (uint16_t)(before + ((pattern & around) == 0 ? before : 0))
                                     : ((pattern & around) == pattern ? star : before);
        }
    }
}

#endif
