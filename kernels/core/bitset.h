/* Vertex sets as arrays of 64-bit words, and as sorted lists. */
#ifndef BIS_CORE_BITSET_H
#define BIS_CORE_BITSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

static inline size_t bis_words_for(size_t bits) {
    return (bits + 63) / 64;
}

static inline bool bis_bit_test(const uint64_t *set, size_t bit) {
    return (set[bit / 64] >> (bit % 64) & 1) != 0;
}

static inline void bis_bit_set(uint64_t *set, size_t bit) {
    set[bit / 64] |= UINT64_C(1) << (bit % 64);
}

static inline void bis_bit_clear(uint64_t *set, size_t bit) {
    set[bit / 64] &= ~(UINT64_C(1) << (bit % 64));
}

static inline uint32_t bis_popcount(uint64_t word) {
    return (uint32_t)__builtin_popcountll(word);
}

/* The word must not be 0. */
static inline uint32_t bis_lowest_bit(uint64_t word) {
    return (uint32_t)__builtin_ctzll(word);
}

static inline uint32_t bis_bitset_size(const uint64_t *set, size_t words) {
    uint32_t size = 0;
    for (size_t i = 0; i < words; i++) {
        size += bis_popcount(set[i]);
    }
    return size;
}

/* Writes the members in increasing order and returns their number. */
static inline uint32_t bis_bitset_list(uint32_t *members, const uint64_t *set, size_t words) {
    uint32_t size = 0;
    for (size_t i = 0; i < words; i++) {
        for (uint64_t word = set[i]; word != 0; word &= word - 1) {
            members[size++] = (uint32_t)(64 * i) + bis_lowest_bit(word);
        }
    }
    return size;
}

static inline int bis_compare_vertices(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static inline void bis_sort_vertices(uint32_t *vertices, size_t count) {
    if (count > 32) {
        qsort(vertices, count, sizeof *vertices, bis_compare_vertices);
        return;
    }
    for (size_t i = 1; i < count; i++) { /* most lists are a few neighbours */
        const uint32_t vertex = vertices[i];
        size_t place = i;
        for (; place > 0 && vertices[place - 1] > vertex; place--) {
            vertices[place] = vertices[place - 1];
        }
        vertices[place] = vertex;
    }
}

#endif
