/* On a graph too large for the cache, a search from a root waits for memory at every step. Going
 * through the root's surroundings first, a whole level at a time, lets those waits overlap. */
#ifndef BIS_CORE_LOOKAHEAD_H
#define BIS_CORE_LOOKAHEAD_H

#include "kernels/core/bigraph.h"

/* An array with an item for each vertex of a side; unused if NULL. */
typedef struct {
    const void *items;
    size_t item_size;
} bis_vertex_data;

enum { BIS_LOOKAHEAD_ARRAYS = 3 };

typedef struct {
    const bis_bigraph *graph;
    uint32_t edges; /* how far the search goes */
    bis_vertex_data x_data[BIS_LOOKAHEAD_ARRAYS], y_data[BIS_LOOKAHEAD_ARRAYS];
} bis_lookahead;

/* For a search that goes on only from the vertices of X above its root. It changes no result. */
void bis_look_ahead(const bis_lookahead *plan, uint32_t root);

/* The same, for one that goes on from every vertex. */
void bis_look_around(const bis_lookahead *plan, uint32_t root);

#endif
