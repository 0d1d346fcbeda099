/* Kept for compatibility: the names that kernels/closure/components.h had in release 0.1.0. */
#ifndef BIS_CONTAINERS_SPREAD_H
#define BIS_CONTAINERS_SPREAD_H

#include "kernels/closure/components.h"
#include "kernels/containers/set_list.h"

BIS_BEGIN_DECLS

typedef bis_linked_search bis_spread;

void bis_spread_init(bis_spread *spread, const bis_bigraph *graph, bis_pool *pool);
uint32_t bis_spread_from(bis_spread *spread, uint32_t root);
bool bis_spread_covers(bis_spread *spread, bis_set set, uint32_t root);

BIS_END_DECLS

#endif
