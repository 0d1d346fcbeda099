/* A count for each lane, kept as one vector for each binary digit. A group of places goes in
 * through a tree of full adders (Harley and Seal), at about five operations a vector. */
#ifndef BIS_MONOTONE_BITSLICED_COUNTERS_H
#define BIS_MONOTONE_BITSLICED_COUNTERS_H

#include "kernels/monotone/bitsliced/coins.h"

/* A place's row has the parts of BIS_SURELY, and then those of BIS_POSSIBLY. */
enum { ROW = 2 * PARTS, GROUP_DIGITS = 4 };
_Static_assert(BIS_SWEEP_GROUP == 1 << GROUP_DIGITS, "the tree of adders takes one group");

typedef struct {
    vector digits[ROW][64];
    size_t digit_count;
} counters;

/* No count may come to more than `most`. */
LEAF void counters_init(counters *counts, uint64_t most) {
    *counts = (counters){.digit_count = GROUP_DIGITS};
    while (most >> counts->digit_count != 0) {
        counts->digit_count++;
    }
}

/* Adds two bits to a digit, and returns the carry. */
LEAF vector add_two(vector *digit, vector a, vector b) {
    const vector odd = a ^ b;
    const vector carry = (a & b) | (odd & *digit);
    *digit ^= odd;
    return carry;
}

LEAF vector add_four(vector *digits, const vector *column) {
    const vector first = add_two(digits, column[0], column[ROW]);
    return add_two(digits + 1, first,
                   add_two(digits, column[(size_t)2 * ROW], column[(size_t)3 * ROW]));
}

LEAF vector add_eight(vector *digits, const vector *column) {
    const vector first = add_four(digits, column);
    return add_two(digits + 2, first, add_four(digits, column + (size_t)4 * ROW));
}

LEAF void count_group(counters *counts, const vector *rows) {
    const size_t digit_count = counts->digit_count;
    for (size_t column = 0; column < ROW; column++) {
        vector *digits = counts->digits[column];
        vector low[GROUP_DIGITS] = {digits[0], digits[1], digits[2], digits[3]};
        const vector first = add_eight(low, rows + column);
        vector carry = add_two(low + 3, first, add_eight(low, rows + column + (size_t)8 * ROW));
        for (size_t digit = 0; digit < GROUP_DIGITS; digit++) {
            digits[digit] = low[digit];
        }
        for (size_t digit = GROUP_DIGITS; digit < digit_count; digit++) {
            carry = add_two(&digits[digit], carry, (vector){0});
        }
    }
}

/* `totals` must be zero. */
LEAF void read_counters(uint64_t (*totals)[BIS_BATCH_LANES], const counters *counts) {
    for (size_t word = 0; word < (size_t)ROW * LANES; word++) {
        uint64_t *lanes = totals[word / LANES / PARTS] + 64 * word % BIS_BATCH_LANES;
        for (size_t digit = 0; digit < counts->digit_count; digit++) {
            const uint64_t bits = counts->digits[word / LANES][digit][word % LANES];
            for (size_t lane = 0; lane < 64; lane++) {
                lanes[lane] |= (bits >> lane & 1) << digit;
            }
        }
    }
}

#endif
