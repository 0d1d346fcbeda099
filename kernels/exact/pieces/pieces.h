/* A graph's weight as a sum over pieces. A piece is what remains once some vertices are decided,
 * and may stand for several that are alike. Symmetry makes such sums, and so does a cut into
 * shards.
 */
#ifndef BIS_EXACT_PIECES_PIECES_H
#define BIS_EXACT_PIECES_PIECES_H

#include "kernels/exact/pieces/route.h"

typedef struct {
    uint64_t copies;
    uint32_t chosen; /* decided vertices that are in the independent set */
    double seconds;  /* a forecast, for one copy */
    size_t start;    /* of its remaining vertices, in `sets` */
} bis_piece;

/* Empty if all but `route` is zero. */
typedef struct {
    bis_route route;
    /* If false the route only forecasts, and a weigher takes every piece. If true the weigher takes
     * those that the route cannot, and those that are long enough to be worth a plan. */
    bool follow_route;
    bis_piece *items;
    size_t count, capacity;
    uint64_t *sets;
    size_t set_words, set_capacity;
} bis_pieces;

void bis_pieces_clear(bis_pieces *pieces);

/* Valid until a piece is added. */
static inline uint64_t *bis_piece_set(const bis_pieces *pieces, const bis_piece *piece) {
    return pieces->sets + piece->start;
}

/* Adds one copy of the whole graph. NULL if memory ran out; valid until the next call. */
bis_piece *bis_pieces_add(bis_pieces *pieces, bis_context *context);

/* Makes `set` all the graph's vertices. */
void bis_set_all_vertices(uint64_t *set, const bis_graph *graph);

/* Takes a vertex out of `set`, and its neighbours too if it is chosen. */
void bis_set_decide(uint64_t *set, const bis_graph *graph, uint32_t vertex, bool chosen);

/* The longest first; equals in the order in which they were added. */
void bis_pieces_sort(bis_pieces *pieces);

/* The sum, over pieces that are sorted. Threads share the weigher. */
bis_status bis_pieces_weigh(fmpz_t weight, const bis_pieces *pieces,
                            const bis_exact_weigher *weigher, bis_context *context);

#endif
