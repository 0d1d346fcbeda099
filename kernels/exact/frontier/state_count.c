/* Knuth's estimate of the size of a tree. A random walk declares the frontier's vertices blocked or
 * unblocked one by one, and doubles its count wherever both are possible.
 *
 * A blocker is a decided vertex next to the frontier. An unblocked vertex rules out its blockers,
 * and a blocked one must keep at least one. If it keeps just one, that one is in the set and rules
 * out its own neighbours. Longer chains of reasoning are missed, so the count errs upwards. */
#include "kernels/exact/frontier/state_count.h"

#include "kernels/core/bitset.h"
#include "kernels/exact/frontier/layers.h"

enum { MOST_BLOCKERS = 128, SAMPLED_STEPS = 8, WALKS = 12 };

typedef bis_uint128 blocker_set;

typedef struct {
    uint32_t width, blocker_count;
    uint32_t blockers[MOST_BLOCKERS];
    blocker_set blockers_of[BIS_WIDEST_FRONTIER], neighbors[MOST_BLOCKERS];
} boundary;

static uint32_t index_of(const uint32_t *vertices, uint32_t count, uint32_t vertex) {
    uint32_t index = 0;
    while (index < count && vertices[index] != vertex) {
        index++;
    }
    return index;
}

/* After so many steps. False if there are too many blockers. */
static bool find_boundary(boundary *found, const bis_order *order, uint32_t steps) {
    const bis_graph *graph = order->graph;
    *found = (boundary){0};
    for (uint32_t step = steps; found->width < order->width[steps]; step++) {
        const uint32_t v = order->vertex[step];
        blocker_set around = 0;
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            const uint32_t u = graph->neighbors[i];
            if (order->step[u] < steps) {
                const uint32_t index = index_of(found->blockers, found->blocker_count, u);
                if (index == MOST_BLOCKERS) {
                    return false;
                }
                found->blockers[index] = u;
                found->blocker_count += index == found->blocker_count;
                around |= (blocker_set)1 << index;
            }
        }
        found->blockers_of[found->width] = around;
        found->width += around != 0;
    }
    for (uint32_t index = 0; index < found->blocker_count; index++) {
        const uint32_t v = found->blockers[index];
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            const uint32_t other =
                index_of(found->blockers, found->blocker_count, graph->neighbors[i]);
            found->neighbors[index] |= other < found->blocker_count ? (blocker_set)1 << other : 0;
        }
    }
    return true;
}

/* Narrows `allowed` by what the blocked vertices force. False if one is left with no blocker. */
static bool can_block(blocker_set *allowed, const boundary *cut, uint64_t blocked) {
    for (blocker_set before = ~*allowed; before != *allowed;) {
        before = *allowed;
        for (uint64_t rest = blocked; rest != 0; rest &= rest - 1) {
            const blocker_set left = cut->blockers_of[bis_lowest_bit(rest)] & *allowed;
            if (left == 0) {
                return false;
            }
            if ((left & (left - 1)) == 0) {
                const uint32_t only = (uint64_t)left != 0
                                          ? bis_lowest_bit((uint64_t)left)
                                          : 64 + bis_lowest_bit((uint64_t)(left >> 64));
                *allowed &= ~cut->neighbors[only];
            }
        }
    }
    return true;
}

static double walk(const boundary *cut, bis_random *random) {
    blocker_set allowed = ~(blocker_set)0;
    uint64_t blocked = 0;
    double count = 1;
    for (uint32_t v = 0; v < cut->width; v++) {
        blocker_set if_blocked = allowed;
        blocker_set if_unblocked = allowed & ~cut->blockers_of[v];
        const bool may_be_blocked = can_block(&if_blocked, cut, blocked | UINT64_C(1) << v);
        const bool may_be_unblocked = can_block(&if_unblocked, cut, blocked);
        if (!may_be_blocked && !may_be_unblocked) {
            return 0;
        }
        bool is_blocked = may_be_blocked;
        if (may_be_blocked && may_be_unblocked) {
            is_blocked = (bis_random_word(random) & 1) != 0;
            count *= 2;
        }
        allowed = is_blocked ? if_blocked : if_unblocked;
        blocked |= (uint64_t)is_blocked << v;
    }
    return count;
}

/* Steps are sampled in proportion to the order's own guess, and correct it. */
double bis_frontier_count_states(const bis_order *order) {
    bis_random random = bis_random_stream(0, 0);
    const double share = order->states / SAMPLED_STEPS;
    double guessed = share / 2;
    double states = 0;
    for (uint32_t steps = 1; steps < order->graph->vertex_count; steps++) {
        const double guess = bis_frontier_states(order, order->width[steps]);
        guessed += guess;
        while (guessed >= share) {
            guessed -= share;
            boundary cut;
            const bool fits = find_boundary(&cut, order, steps);
            for (uint32_t i = 0; i < WALKS; i++) {
                states += share / WALKS * (fits ? walk(&cut, &random) / guess : 1);
            }
        }
    }
    return states;
}
