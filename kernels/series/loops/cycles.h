/* The short cycles through a root, by meeting in the middle: a cycle on j vertices of X is two
 * paths of j edges with the same end, so finding them all takes about d^j steps and not d^2j. */
#ifndef BIS_SERIES_LOOPS_CYCLES_H
#define BIS_SERIES_LOOPS_CYCLES_H

#include "kernels/series/shapes/shape.h"

/* `members` are the cycle's vertices in X. */
typedef void (*bis_cycle_visitor)(void *state, const uint32_t *members, uint32_t size);

typedef struct {
    uint32_t vertex;
    uint32_t parent;   /* the path that this one extends */
    uint32_t same_end; /* the last path before it with this end, or 0 */
} bis_path;

/* One thread's scratch. */
typedef struct {
    const bis_bigraph *graph;
    bis_path *paths;
    size_t capacity;
    uint32_t *latest; /* for each vertex of the current side, `base` + the last path to end there */
    uint32_t base;
    uint64_t polls;
    bis_context *context;
} bis_cycle_finder;

void bis_cycle_finder_init(bis_cycle_finder *finder, const bis_bigraph *graph, bis_pool *pool);
void bis_cycle_finder_clear(bis_cycle_finder *finder);

/* Visits, once each, the cycles on up to `largest` vertices of X of which `root` is the least. */
void bis_cycles_from(bis_cycle_finder *finder, uint32_t root, uint32_t largest,
                     bis_cycle_visitor visit, void *state);

#endif
