/* The search of the variant `sides`. The file that includes this defines what leaf.h asks for, and
 * the name and the three times of the bis_sides_kernel that this defines.
 *
 * A node works on its smaller side. The vertices of least degree there form a leaf. The others are
 * pivots: child i chooses pivot i and leaves out those of larger degree, and the leaf is the case
 * that leaves out all. Leaving a vertex out changes no degree on its side, so one sort serves. */
#ifndef BIS_EXACT_SIDES_SEARCH_H
#define BIS_EXACT_SIDES_SEARCH_H

#include "kernels/core/memory.h"
#include "kernels/exact/sides/division.h"

/* Moves the isolated vertices from the node's sides to its count. */
TARGET BIS_INLINE void drop_isolated(bis_sides_node *node, const bis_sides_graph *graph,
                                     uint32_t side) {
    uint64_t joined = 0;
    uint64_t reach = 0;
    for (uint64_t rest = node->vertices[side]; rest != 0; rest &= rest - 1) {
        const uint64_t around =
            graph->neighbors[side][bis_lowest_bit(rest)] & node->vertices[!side];
        joined |= (uint64_t)(around != 0) << bis_lowest_bit(rest);
        reach |= around;
    }
    node->isolated +=
        bis_popcount(node->vertices[side] ^ joined) + bis_popcount(node->vertices[!side] ^ reach);
    node->vertices[side] = joined;
    node->vertices[!side] = reach;
}

/* A node's leaf, ready to be summed. */
typedef struct {
    factors all;
    grouping groups;
    uint32_t isolated; /* with the vertices that the leaf cannot block */
    uint32_t attempts;
} prepared_leaf;

/* An absorbed vertex at most doubles a count's factor. So with 11 a factor fits its lane, and with
 * 2 the products surely fit. */
TARGET BIS_INLINE void prepare(prepared_leaf *ready, division *made, const bis_sides_graph *graph,
                               const bis_sides_node *node, uint32_t side, bool unit) {
    const uint64_t opposite = node->vertices[!side];
    candidates sorted;
    sort_by_degree(&sorted, graph->neighbors[side], node->vertices[side], opposite);
    form_groups(&ready->groups, sorted.around, sorted.count, opposite, unit);
    ready->isolated = node->isolated + bis_popcount(opposite & ~ready->groups.all);
    ready->attempts = 0;
    uint32_t most_absorbed = unit ? 11 : (graph->free_stride > 1 ? BIS_MOST_STARS : 0);
    do {
        divide(made, &sorted, &ready->groups, most_absorbed, unit);
        fill_summands(made, &ready->groups, (uint16_t)graph->free_stride, unit);
        fill_factors(&ready->all, &made->summed, bis_popcount(ready->groups.spare));
        most_absorbed = made->absorbed_count - 1;
        ready->attempts++;
    } while (unit && !products_fit(&ready->all));
}

/* Returns the side that the node works on. */
TARGET __attribute__((noinline)) static uint32_t open_node(prepared_leaf *ready, division *made,
                                                           const bis_sides_graph *graph,
                                                           bis_sides_node *node) {
    const uint32_t side = bis_popcount(node->vertices[1]) < bis_popcount(node->vertices[0]);
    drop_isolated(node, graph, side);
    if (graph->unit) {
        prepare(ready, made, graph, node, side, true);
    } else {
        prepare(ready, made, graph, node, side, false);
    }
    return side;
}

TARGET BIS_INLINE void add_to_tally(bis_sides_sums *sums, const prepared_leaf *ready,
                                    const division *made, uint32_t chosen,
                                    const bis_sides_graph *graph) {
    const uint32_t listed = made->summed.first_count + made->summed.later_count;
    const size_t needed = (size_t)(chosen + listed + 1) * graph->chosen_stride;
    uint64_t *tally =
        bis_reserve(graph->context, sums->tally, &sums->tally_capacity, needed, sizeof *tally);
    if (tally != NULL) {
        sums->tally = tally;
        tally += (size_t)chosen * graph->chosen_stride +
                 (size_t)(ready->isolated + made->absorbed_count) * graph->free_stride;
        tally_leaf(tally, &ready->all, made->summed.first_count, graph->chosen_stride,
                   graph->free_stride, ready->groups.spare != 0);
    }
}

/* As open_node(), and adds up the leaf. Not inlined, so that the recursion does not hold a leaf's
 * tables at every level. */
TARGET __attribute__((noinline)) static uint32_t
sum_leaf(bis_sides_sums *sums, division *made, const bis_sides_graph *graph, bis_sides_node *node) {
    prepared_leaf ready;
    const uint32_t side = open_node(&ready, made, graph, node);
    if (graph->unit) {
        const uint32_t first = made->summed.first_count;
        const uint64_t sets = ready.groups.spare != 0 ? count_leaf(&ready.all, first, true)
                                                      : count_leaf(&ready.all, first, false);
        sums->sets += (bis_uint128)sets << ready.isolated;
    } else {
        add_to_tally(sums, &ready, made, node->chosen, graph);
    }
    return side;
}

/* The child for a pivot. Children are made from the last pivot to the first, since each leaves its
 * pivot out of the parent. */
TARGET BIS_INLINE bis_sides_node next_child(bis_sides_node *parent, const bis_sides_graph *graph,
                                            uint32_t side, uint32_t pivot) {
    parent->vertices[side] &= ~(UINT64_C(1) << pivot);
    const uint64_t own = parent->vertices[side];
    const uint64_t opposite = parent->vertices[!side] & ~graph->neighbors[side][pivot];
    return (bis_sides_node){{side == 0 ? own : opposite, side == 0 ? opposite : own},
                            parent->chosen + 1,
                            parent->isolated};
}

/* Each level chooses a vertex and blocks another, so there are at most 64. */
TARGET static void search(bis_sides_sums *sums, const bis_sides_graph *graph, bis_sides_node node) {
    if (bis_poll(graph->context, &sums->leaves)) {
        return;
    }
    division made;
    const uint32_t side = sum_leaf(sums, &made, graph, &node);
    for (uint32_t i = made.pivot_count; i-- > 0;) {
        search(sums, graph, next_child(&node, graph, side, made.pivots[i]));
    }
}

TARGET static void preview(bis_sides_preview *seen, const bis_sides_graph *graph,
                           bis_sides_node node) {
    prepared_leaf ready;
    division made;
    const uint32_t side = open_node(&ready, &made, graph, &node);
    seen->attempts = ready.attempts;
    seen->subsets = UINT32_C(1) << (made.summed.first_count + made.summed.later_count);
    seen->child_count = made.pivot_count;
    for (uint32_t i = made.pivot_count; i-- > 0;) {
        seen->children[i] = next_child(&node, graph, side, made.pivots[i]);
    }
}

const bis_sides_kernel KERNEL = {search, preview, NODE_SECONDS, COUNT_SECONDS, TALLY_SECONDS};

#endif
