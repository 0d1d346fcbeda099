/* A proven lower bound on alpha: from the floor on |N(A)|, or exactly if a search can finish.
 *
 * A set's closure has the same neighbourhood, so the search runs over closed sets, counting at most
 * n/2 of each one's vertices. It prunes a branch whose neighbourhood is already too large for the
 * vertices that may still join, and starts from the witness, which is usually the answer. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/bitset.h"

enum { LARGEST_SIDE = 64, MOST_STEPS = 60000000 };

typedef struct {
    uint64_t rows[LARGEST_SIDE];
    uint32_t half;
    bis_side side;
    bis_witness *best;
    uint64_t steps, polls;
    bis_context *context;
} closed_search;

static void consider(closed_search *search, uint64_t set, uint32_t neighborhood_size) {
    const uint32_t size = bis_popcount(set) < search->half ? bis_popcount(set) : search->half;
    if (size == 0 ||
        !bis_cut_is_weaker((bis_cut){size, neighborhood_size}, search->best->weakest)) {
        return;
    }
    uint64_t neighborhood = 0;
    for (uint32_t i = 0; i < size; i++, set &= set - 1) {
        search->best->members[i] = bis_lowest_bit(set);
        neighborhood |= search->rows[bis_lowest_bit(set)];
    }
    search->best->weakest = (bis_cut){size, bis_popcount(neighborhood)};
    search->best->side = search->side;
}

/* Visits the closed sets that add some of `open` to `set`, and none of `barred`. The depth is at
 * most 64. False if it gave up. */
static bool search_above(closed_search *search, uint64_t set, uint64_t neighborhood, uint64_t open,
                         uint64_t barred) {
    const uint32_t width = bis_popcount(neighborhood);
    search->steps += search->half;
    if (search->steps > MOST_STEPS || bis_poll(search->context, &search->polls)) {
        return false;
    }
    if (!bis_cut_is_weaker((bis_cut){search->half, width}, search->best->weakest)) {
        return true;
    }
    for (uint64_t rest = open | barred; rest != 0; rest &= rest - 1) {
        const uint64_t fresh = search->rows[bis_lowest_bit(rest)] & ~neighborhood;
        const bis_cut hope = {search->half, width + bis_popcount(fresh)};
        set |= fresh == 0 ? rest & -rest : 0;
        if (fresh == 0 || !bis_cut_is_weaker(hope, search->best->weakest)) {
            open &= ~(rest & -rest);
        }
    }
    if ((set & barred) != 0) {
        return true;
    }
    consider(search, set, width);
    for (; open != 0; barred |= open & -open, open &= open - 1) {
        if (!bis_cut_is_weaker((bis_cut){bis_popcount(set | open), width + 1},
                               search->best->weakest)) {
            break;
        }
        if (!search_above(search, set | (open & -open),
                          neighborhood | search->rows[bis_lowest_bit(open)], open & (open - 1),
                          barred)) {
            return false;
        }
    }
    return true;
}

static bool search_side(bis_witness *best, const bis_bigraph *graph, bis_side side,
                        bis_context *context) {
    closed_search search = {.half = graph->n / 2, .side = side, .best = best, .context = context};
    const uint32_t *neighbors = side == BIS_SIDE_X ? graph->x_neighbors : graph->y_neighbors;
    for (uint32_t i = 0; i < graph->n * graph->d; i++) {
        bis_bit_set(&search.rows[i / graph->d], neighbors[i]);
    }
    const bool finished = search_above(&search, 0, 0, UINT64_MAX >> (64 - graph->n), 0);
    bis_add_work(context, search.steps);
    return finished;
}

bis_status bis_alpha_lower(bis_cut *lower, bis_witness *witness, const bis_bigraph *graph,
                           const bis_expansion *facts, bis_context *context) {
    *lower = (bis_cut){0, 0};
    for (uint32_t size = 1; size <= graph->n / 2; size++) {
        const bis_cut least = {size, bis_neighborhood_floor(facts, size)};
        *lower = bis_cut_is_weaker(least, *lower) ? least : *lower;
    }
    if (graph->n >= 2 && graph->n <= LARGEST_SIDE && bis_cut_is_weaker(*lower, witness->weakest) &&
        search_side(witness, graph, BIS_SIDE_X, context) &&
        search_side(witness, graph, BIS_SIDE_Y, context)) {
        *lower = witness->weakest;
    }
    return bis_status_of(context);
}
