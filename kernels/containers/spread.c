/* Kept for compatibility with release 0.1.0. */
#include "kernels/containers/spread.h"

void bis_spread_init(bis_spread *spread, const bis_bigraph *graph, bis_pool *pool) {
    bis_linked_search_init(spread, graph, pool);
}

uint32_t bis_spread_from(bis_spread *spread, uint32_t root) {
    return bis_linked_search_from(spread, root);
}

bool bis_spread_covers(bis_spread *spread, bis_set set, uint32_t root) {
    return bis_linked_search_reaches_all(spread, set.members, set.size, root);
}
