/* Cuts up to 24 vertices of one side into groups of four, so that many vertices of the other side
 * have all their neighbours in one group. Those cost a leaf nothing: they only change a factor.
 *
 * The file that includes this defines TARGET, and HAS_PEXT if that allows BMI2. */
#ifndef BIS_EXACT_SIDES_GROUPS_H
#define BIS_EXACT_SIDES_GROUPS_H

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"
#include "kernels/exact/sides/sides.h"

enum { GROUPS = 6, GROUP_SIZE = 4, PATTERNS = 1 << GROUP_SIZE, WIDEST_LEAF = GROUPS * GROUP_SIZE };

/* A set of grouped vertices. Byte g is its pattern in group g. */
typedef uint64_t group_code;

typedef struct {
    uint64_t members[8]; /* by group; the last two stay empty */
    uint64_t all;
#if !HAS_PEXT
    group_code codes[BIS_SIDE_SIZE]; /* by vertex */
#endif
} grouping;

TARGET BIS_INLINE group_code code_of(const grouping *groups, uint64_t vertices) {
    group_code code = 0;
#if HAS_PEXT
    for (uint32_t group = 0; group < GROUPS; group++) {
        code |= _pext_u64(vertices, groups->members[group]) << 8 * group;
    }
#else
    for (vertices &= groups->all; vertices != 0; vertices &= vertices - 1) {
        code |= groups->codes[bis_lowest_bit(vertices)];
    }
#endif
    return code;
}

/* The lowest `count` of the vertices, or all if there are fewer. */
TARGET BIS_INLINE uint64_t lowest_vertices(uint64_t vertices, uint32_t count) {
#if HAS_PEXT
    return _pdep_u64((UINT64_C(1) << count) - 1, vertices);
#else
    uint64_t rest = vertices;
    for (uint32_t i = 0; i < GROUP_SIZE; i++) {
        rest &= rest - (i < count);
    }
    return vertices ^ rest;
#endif
}

/* All of `opposite` if it fits a leaf, or else the union of as many neighbourhoods as do. */
TARGET BIS_INLINE uint64_t choose_reach(const uint64_t *around, uint32_t count, uint64_t opposite) {
    if (bis_popcount(opposite) <= WIDEST_LEAF) {
        return opposite;
    }
    uint64_t reach = 0;
    for (uint32_t i = 0; i < count; i++) {
        reach = bis_popcount(reach | around[i]) <= WIDEST_LEAF ? reach | around[i] : reach;
    }
    return reach;
}

/* `around` has the neighbourhoods, the smallest first. Each goes to the one group that it meets, if
 * they `may_overlap`, or else to the next group in turn. Whether there is room cannot be predicted,
 * so the loop selects and does not branch. */
TARGET BIS_INLINE void form_groups(grouping *groups, const uint64_t *around, uint32_t count,
                                   uint64_t opposite, bool may_overlap) {
    const uint64_t reach = groups->all = choose_reach(around, count, opposite);
    uint64_t *members = groups->members;
    for (uint32_t group = 0; group < 8; group++) {
        members[group] = 0;
    }
    uint64_t grouped = 0;
    uint64_t with_bit[3] = {0}; /* the vertices whose group has that bit in its number */
    uint32_t next = 0;
    const uint32_t largest_degree = may_overlap ? GROUP_SIZE : BIS_LARGEST_STAR;
    for (uint32_t i = 0; i < count && bis_popcount(around[i]) <= largest_degree; i++) {
        const bool meets = (around[i] & grouped) != 0;
        uint32_t group = meets && may_overlap ? 0 : next;
        for (uint32_t bit = 0; may_overlap && bit < 3; bit++) {
            group |= (uint32_t)((around[i] & with_bit[bit]) != 0) << bit;
        }
        const uint64_t barred = ~reach | (may_overlap ? grouped & ~members[group] : grouped);
        /* Where they may overlap, a lone neighbour is within a group wherever it goes. */
        const bool joins = ((around[i] & barred) == 0) &
                           (bis_popcount(members[group] | around[i]) <= GROUP_SIZE) &
                           (!may_overlap | ((around[i] & (around[i] - 1)) != 0));
        const uint64_t added = around[i] & -(uint64_t)joins;
        members[group] |= added;
        grouped |= added;
        for (uint32_t bit = 0; bit < 3; bit++) {
            with_bit[bit] |= added & -(uint64_t)(group >> bit & 1);
        }
        next += joins & !meets;
        next = next == GROUPS ? 0 : next;
    }
    for (uint32_t group = 0; group < GROUPS; group++) {
        members[group] |=
            lowest_vertices(reach & ~grouped, GROUP_SIZE - bis_popcount(members[group]));
        grouped |= members[group];
#if !HAS_PEXT
        group_code code = UINT64_C(1) << 8 * group;
        for (uint64_t rest = members[group]; rest != 0; rest &= rest - 1, code *= 2) {
            groups->codes[bis_lowest_bit(rest)] = code;
        }
#endif
    }
}

#endif
