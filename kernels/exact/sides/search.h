/* The search of the variant `sides`. The file that includes this defines what leaf.h asks
 * for; SEARCH, the function's name; and COUNT_LISTED and TALLY_LISTED, how many vertices each kind
 * of leaf may list.
 *
 * A node works on its smaller side. The vertices of least degree there form a leaf. The others are
 * pivots: child i chooses pivot i and leaves out those of larger degree, and the leaf is the case
 * that leaves out all. Leaving a vertex out changes no degree on its side, so one sort serves. */
#ifndef BIS_EXACT_SIDES_SEARCH_H
#define BIS_EXACT_SIDES_SEARCH_H

#include "kernels/core/memory.h"
#include "kernels/exact/sides/leaf.h"

#include <string.h>

typedef int16_t sort_keys __attribute__((vector_size(sizeof(lanes))));

/* Lists the vertices by increasing degree. Ranks are counted, which takes no branch. */
TARGET BIS_INLINE uint32_t sort_by_degree(uint8_t *sorted, const uint64_t *neighbors,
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
        sorted[ranks[i]] = (uint8_t)(keys[i] & (BIS_SIDE_SIZE - 1));
    }
    return count;
}

/* A node's vertices on one side, by increasing degree. */
typedef struct {
    uint8_t vertices[BIS_SIDE_SIZE];
    uint64_t around[BIS_SIDE_SIZE];
    uint32_t count;
} candidates;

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
        for (int16_t pattern = 0; pattern < PATTERNS; pattern++) {
            const uint16_t summand = unit ? 1 : (STAR[pattern] == 1 ? free_stride : 0);
            summands[pattern] = pattern < patterns ? summand : 0;
        }
    }
    for (uint32_t i = 0; i < made->absorbed_count; i++) {
        const uint32_t group = bis_lowest_bit(made->absorbed[i]) / 8;
        const uint16_t around = (uint16_t)(made->absorbed[i] >> 8 * group);
        uint16_t *summands = made->summed.summands[group];
#pragma omp simd
        for (uint16_t pattern = 0; pattern < PATTERNS; pattern++) {
            const uint16_t before = summands[pattern];
            const uint16_t star = STAR[pattern];
            summands[pattern] = unit ? (uint16_t)(before + ((pattern & around) == 0 ? before : 0))
                                     : ((pattern & around) == pattern ? star : before);
        }
    }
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

/* An absorbed vertex at most doubles a factor. So with 11 a factor fits its lane, and with 2 the
 * products surely fit. */
TARGET BIS_INLINE void add_to_count(bis_sides_sums *sums, division *made, const candidates *sorted,
                                    uint64_t opposite, uint32_t isolated) {
    grouping groups;
    factors all;
    form_groups(&groups, sorted->around, sorted->count, opposite, true);
    uint32_t most_absorbed = 11;
    do {
        divide(made, sorted, &groups, most_absorbed, true);
        fill_summands(made, &groups, 0, true);
        fill_factors(&all, &made->summed, bis_popcount(groups.spare));
        most_absorbed = made->absorbed_count - 1;
    } while (!products_fit(&all));
    const uint32_t first = made->summed.first_count;
    const uint64_t sets =
        groups.spare != 0 ? count_leaf(&all, first, true) : count_leaf(&all, first, false);
    sums->sets += (bis_uint128)sets << (isolated + bis_popcount(opposite & ~groups.all));
}

TARGET BIS_INLINE void add_to_tally(bis_sides_sums *sums, division *made, const candidates *sorted,
                                    uint64_t opposite, bis_sides_node node,
                                    const bis_sides_graph *graph) {
    grouping groups;
    factors all;
    form_groups(&groups, sorted->around, sorted->count, opposite, false);
    divide(made, sorted, &groups, graph->free_stride > 1 ? BIS_MOST_STARS : 0, false);
    fill_summands(made, &groups, (uint16_t)graph->free_stride, false);
    fill_factors(&all, &made->summed, bis_popcount(groups.spare));
    const uint32_t listed = made->summed.first_count + made->summed.later_count;
    const size_t needed = (size_t)(node.chosen + listed + 1) * graph->chosen_stride;
    uint64_t *tally =
        bis_reserve(graph->context, sums->tally, &sums->tally_capacity, needed, sizeof *tally);
    if (tally != NULL) {
        const size_t free_vertices =
            node.isolated + bis_popcount(opposite & ~groups.all) + made->absorbed_count;
        sums->tally = tally;
        tally_leaf(tally + (size_t)node.chosen * graph->chosen_stride +
                       free_vertices * graph->free_stride,
                   &all, made->summed.first_count, graph->chosen_stride, graph->free_stride,
                   groups.spare != 0);
    }
}

/* Not inlined, so that the recursion does not hold a leaf's tables at every level. */
TARGET __attribute__((noinline)) static void sum_leaf(bis_sides_sums *sums, division *made,
                                                      const bis_sides_graph *graph,
                                                      bis_sides_node node, uint32_t side) {
    const uint64_t *neighbors = graph->neighbors[side];
    const uint64_t opposite = node.vertices[!side];
    candidates sorted;
    sorted.count = sort_by_degree(sorted.vertices, neighbors, node.vertices[side], opposite);
    for (uint32_t i = 0; i < sorted.count; i++) {
        sorted.around[i] = neighbors[sorted.vertices[i]] & opposite;
    }
    if (graph->unit) {
        add_to_count(sums, made, &sorted, opposite, node.isolated);
    } else {
        add_to_tally(sums, made, &sorted, opposite, node, graph);
    }
}

/* Each level chooses a vertex and blocks another, so there are at most 64. */
TARGET void SEARCH(bis_sides_sums *sums, const bis_sides_graph *graph, bis_sides_node node) {
    if (bis_poll(graph->context, &sums->leaves)) {
        return;
    }
    const uint32_t side = bis_popcount(node.vertices[1]) < bis_popcount(node.vertices[0]);
    drop_isolated(&node, graph, side);
    const uint64_t opposite = node.vertices[!side];
    division made;
    sum_leaf(sums, &made, graph, node, side);
    node.chosen++;
    for (uint32_t i = made.pivot_count; i-- > 0;) {
        node.vertices[side] &= ~(UINT64_C(1) << made.pivots[i]);
        node.vertices[!side] = opposite & ~graph->neighbors[side][made.pivots[i]];
        SEARCH(sums, graph, node);
    }
}

#endif
