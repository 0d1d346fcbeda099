/* The search of the variant `sides`. The file that includes this defines what sides_leaf.h asks
 * for; SEARCH, the function's name; and COUNT_LISTED and TALLY_LISTED, how many vertices each kind
 * of leaf may list.
 *
 * A node works on its smaller side. The vertices of least degree there form a leaf. The others are
 * pivots: child i chooses pivot i and leaves out those of larger degree, and the leaf is the case
 * that leaves out all. Leaving a vertex out changes no degree on its side, so one sort serves. */
#ifndef BIS_EXACT_SIDES_SEARCH_H
#define BIS_EXACT_SIDES_SEARCH_H

#include "kernels/core/memory.h"
#include "kernels/exact/sides_leaf.h"

typedef int16_t sort_keys __attribute__((vector_size(sizeof(lanes))));
enum { KEYS_PER_VECTOR = 2 * LANES };

/* Lists the vertices by increasing degree. Ranks are counted, which takes no branch. */
TARGET BIS_INLINE uint32_t sort_by_degree(uint8_t *sorted, const uint64_t *neighbors,
                                          uint64_t vertices, uint64_t opposite) {
    union {
        sort_keys vectors[BIS_SIDE_SIZE / KEYS_PER_VECTOR];
        int16_t each[BIS_SIDE_SIZE];
    } keys = {0}, ranks = {0};
    uint32_t count = 0;
    for (; vertices != 0; vertices &= vertices - 1) {
        const uint32_t v = bis_lowest_bit(vertices);
        keys.each[count++] = (int16_t)(bis_popcount(neighbors[v] & opposite) * BIS_SIDE_SIZE + v);
    }
    for (uint32_t group = 0; group * KEYS_PER_VECTOR < count; group++) {
        for (uint32_t i = 0; i < count; i++) {
            ranks.vectors[group] -= keys.vectors[group] > keys.each[i];
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        sorted[ranks.each[i]] = (uint8_t)(keys.each[i] & (BIS_SIDE_SIZE - 1));
    }
    return count;
}

/* Fills the leaf from `sorted`, and leaves there only the pivots, whose number it returns. Which
 * way a vertex goes cannot be predicted, so the loop selects and does not branch. */
TARGET BIS_INLINE uint32_t fill_leaf(leaf *made, uint8_t *sorted, uint32_t count,
                                     const uint64_t *neighbors, uint64_t opposite,
                                     const bis_sides_graph *graph, bool unit) {
    uint32_t listed = 0;
    uint32_t stars = 0;
    uint32_t pivots = 0;
    uint64_t reach = 0;
    uint64_t star_reach = 0;
    uint64_t shape = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t around = neighbors[sorted[i]] & opposite;
        const uint32_t degree = bis_popcount(around);
        const uint32_t width = bis_popcount(reach | around);
        const uint64_t shape_step = degree <= 3 ? UINT64_C(1) << (3 * degree) >> 3 : BIS_SHAPES;
        /* A star multiplies a term by at most 3/2 more than its neighbours alone would, and
         * (3/2)^5 < 2^3. */
        const bool fits = unit ? 5 * width + 3 * (stars + 1) <= 5 * 32 : width <= 32;
        const bool has_room =
            unit || ((stars < BIS_MOST_STARS) &
                     (shape + shape_step < (graph->free_stride > 1 ? BIS_SHAPES : 0)));
        const bool is_star = fits & has_room & ((around & star_reach) == 0);
        const bool is_listed = fits & !is_star & (listed < (unit ? COUNT_LISTED : TALLY_LISTED));
        made->stars[stars] = made->listed[listed] = around;
        sorted[pivots] = sorted[i];
        stars += is_star;
        listed += is_listed;
        pivots += !(is_star | is_listed);
        shape += shape_step & -(uint64_t)is_star;
        star_reach |= around & -(uint64_t)is_star;
        reach |= around & -(uint64_t)(is_star | is_listed);
    }
    made->listed_count = listed;
    made->star_count = stars;
    made->reach = reach;
    made->star_reach = star_reach;
    return pivots;
}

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

TARGET BIS_INLINE void add_to_tally(bis_sides_sums *sums, const bis_sides_graph *graph,
                                    const leaf *vertices, uint32_t chosen, uint32_t isolated) {
    const size_t needed = (size_t)(chosen + vertices->listed_count + 1) * graph->chosen_stride;
    uint64_t *tally =
        bis_reserve(graph->context, sums->tally, &sums->tally_capacity, needed, sizeof *tally);
    if (tally != NULL) {
        sums->tally = tally;
        tally_leaf(tally + (size_t)chosen * graph->chosen_stride +
                       (size_t)isolated * graph->free_stride,
                   vertices, graph);
    }
}

/* Each level chooses a vertex and blocks another, so there are at most 64. */
TARGET void SEARCH(bis_sides_sums *sums, const bis_sides_graph *graph, bis_sides_node node) {
    if (bis_poll(graph->context, &sums->leaves)) {
        return;
    }
    const uint32_t side = bis_popcount(node.vertices[1]) < bis_popcount(node.vertices[0]);
    drop_isolated(&node, graph, side);
    const uint64_t *neighbors = graph->neighbors[side];
    const uint64_t opposite = node.vertices[!side];
    uint8_t sorted[BIS_SIDE_SIZE] = {0};
    uint32_t count = sort_by_degree(sorted, neighbors, node.vertices[side], opposite);
    leaf last;
    if (graph->unit) {
        count = fill_leaf(&last, sorted, count, neighbors, opposite, graph, true);
        const uint32_t isolated = node.isolated + bis_popcount(opposite & ~last.reach);
        sums->sets += (bis_uint128)count_leaf(&last) << isolated;
    } else {
        count = fill_leaf(&last, sorted, count, neighbors, opposite, graph, false);
        add_to_tally(sums, graph, &last, node.chosen,
                     node.isolated + bis_popcount(opposite & ~last.reach));
    }
    node.chosen++;
    while (count-- > 0) {
        node.vertices[side] &= ~(UINT64_C(1) << sorted[count]);
        node.vertices[!side] = opposite & ~neighbors[sorted[count]];
        SEARCH(sums, graph, node);
    }
}

#endif
