/* Stochastic enumeration of a tree's leaves. The frontier's vertices are declared blocked or
 * unblocked one by one, in every way that is possible, and only a random few of the partial
 * states go on to stand for the rest.
 *
 * A blocker is a decided vertex next to the frontier. An unblocked vertex rules out its blockers,
 * and a blocked one must keep at least one. If it keeps just one, that one is in the set and rules
 * out its own neighbours. Longer chains of reasoning are missed, so the count errs upwards. */
#include "kernels/exact/frontier/state_count.h"

#include "kernels/core/bitset.h"
#include "kernels/exact/frontier/layers.h"

#include <math.h>

enum { MOST_BLOCKERS = 128, SAMPLED_STEPS = 24, KEPT = 48 };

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

typedef struct {
    blocker_set allowed;
    uint64_t blocked;
} partial_state;

static double count_states(const boundary *cut, bis_random *random) {
    partial_state states[KEPT] = {{~(blocker_set)0, 0}};
    uint32_t count = 1;
    double each_stands_for = 1;
    for (uint32_t v = 0; v < cut->width; v++) {
        partial_state longer[2 * KEPT + 1];
        uint32_t made = 0;
        for (const partial_state *state = states; state < states + count; state++) {
            longer[made] = (partial_state){state->allowed, state->blocked | UINT64_C(1) << v};
            made += can_block(&longer[made].allowed, cut, longer[made].blocked);
            longer[made] = (partial_state){state->allowed & ~cut->blockers_of[v], state->blocked};
            made += can_block(&longer[made].allowed, cut, longer[made].blocked);
        }
        for (count = 0; count < KEPT && count < made; count++) {
            const uint64_t drawn = count + bis_random_below(random, made - count);
            states[count] = longer[drawn];
            longer[drawn] = longer[count];
        }
        each_stands_for *= made > KEPT ? (double)made / KEPT : 1;
    }
    return each_stands_for * count;
}

/* Wide steps are sampled more often, but far less so than the order's guess would have it: in a
 * dense graph the states peak well after the width does. */
static double importance(const bis_order *order, uint32_t steps) {
    return cbrt(bis_frontier_states(order, order->width[steps]));
}

double bis_frontier_count_states(const bis_order *order) {
    const uint32_t size = order->graph->vertex_count;
    double spacing = 0;
    for (uint32_t steps = 1; steps < size; steps++) {
        spacing += importance(order, steps) / SAMPLED_STEPS;
    }
    bis_random random = bis_random_stream(0, 0);
    double passed = spacing / 2;
    double states = 0;
    for (uint32_t steps = 1; steps < size; steps++) {
        passed += importance(order, steps);
        const double hits = floor(passed / spacing);
        if (hits > 0) {
            passed -= hits * spacing;
            boundary cut;
            const double count = find_boundary(&cut, order, steps)
                                     ? count_states(&cut, &random)
                                     : bis_frontier_states(order, order->width[steps]);
            states += hits * spacing / importance(order, steps) * count;
        }
    }
    return states;
}
