/* Cuts up to 24 vertices of one side into groups of four, so that many vertices of the other side
 * have all their neighbours in one group. Those cost a leaf nothing: they only change a factor.
 * Up to 16 more vertices are "spare": a leaf can block them, but absorbs nothing there.
 *
 * The file that includes this defines TARGET, and HAS_PEXT if that allows BMI2. */
#ifndef BIS_EXACT_SIDES_GROUPS_H
#define BIS_EXACT_SIDES_GROUPS_H

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"
#include "kernels/exact/sides/sides.h"

enum { GROUPS = 6, GROUP_SIZE = 4, PATTERNS = 1 << GROUP_SIZE, MOST_GROUPED = GROUPS * GROUP_SIZE };
enum { MOST_SPARE = 16, SPARE_SHIFT = 8 * GROUPS };

/* A set of vertices. Byte g is its pattern in group g, and the spare ones come above those. */
typedef uint64_t group_code;

typedef struct {
    uint64_t members[8]; /* by group; the last two stay empty */
    uint64_t spare, all;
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
    code |= _pext_u64(vertices, groups->spare) << SPARE_SHIFT;
#else
    for (vertices &= groups->all; vertices != 0; vertices &= vertices - 1) {
        code |= groups->codes[bis_lowest_bit(vertices)];
    }
#endif
    return code;
}

/* The lowest `count` of the vertices, at most GROUP_SIZE, or all if there are fewer. */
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

/* All of `opposite` if that has at most so many vertices. Otherwise `reach` with as many of the
 * neighbourhoods as keep it within that number. */
TARGET BIS_INLINE uint64_t widen(uint64_t reach, const uint64_t *around, uint32_t count,
                                 uint64_t opposite, uint32_t most) {
    if (bis_popcount(opposite) <= most) {
        return opposite;
    }
    for (uint32_t i = 0; i < count; i++) {
        reach = bis_popcount(reach | around[i]) <= most ? reach | around[i] : reach;
    }
    return reach;
}

/* Without pext, gives the vertices successive bits of a code, from `first`. */
TARGET BIS_INLINE void number_vertices(grouping *groups, uint64_t vertices, uint32_t first) {
#if HAS_PEXT
    (void)groups, (void)vertices, (void)first;
#else
    for (; vertices != 0; vertices &= vertices - 1) {
        groups->codes[bis_lowest_bit(vertices)] = UINT64_C(1) << first++;
    }
#endif
}

/* `around` has the neighbourhoods, the smallest first. Each goes to the one group that it meets, if
 * they `may_overlap`, or else to the next group in turn. Whether there is room cannot be predicted,
 * so the loop selects and does not branch. */
TARGET BIS_INLINE void form_groups(grouping *groups, const uint64_t *around, uint32_t count,
                                   uint64_t opposite, bool may_overlap) {
    const uint64_t reach = widen(0, around, count, opposite, MOST_GROUPED);
    groups->all = widen(reach, around, count, opposite, bis_popcount(reach) + MOST_SPARE);
    groups->spare = groups->all ^ reach;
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
        number_vertices(groups, members[group], 8 * group);
    }
    number_vertices(groups, groups->spare, SPARE_SHIFT);
}

#endif
