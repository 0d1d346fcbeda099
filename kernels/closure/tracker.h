/* Incremental closure: |N(A)| and |[A]| of a set A that changes one vertex at a time.
 *
 * A change costs d steps, and d more for each vertex that enters or leaves N(A) when the closure
 * is tracked too. Nothing depends on n, which is why the enumerators use it. */
#ifndef BIS_CLOSURE_TRACKER_H
#define BIS_CLOSURE_TRACKER_H

#include "kernels/core/bigraph.h"
#include "kernels/core/memory.h"

BIS_BEGIN_DECLS

typedef struct {
    const bis_bigraph *graph;
    uint32_t *cover; /* for each y, its neighbours in A */
    uint32_t *touch; /* for each x, its neighbours in N(A); NULL unless the closure is tracked */
    uint32_t neighborhood_size; /* w */
    uint32_t closure_size;      /* a; 0 unless tracked */
} bis_tracker;

/* Starts with A empty. Its memory is the pool's. */
static inline void bis_tracker_init(bis_tracker *tracker, const bis_bigraph *graph,
                                    bool track_closure, bis_pool *pool) {
    const bis_tracker empty = {graph, NULL, NULL, 0, 0};
    *tracker = empty;
    tracker->cover = (uint32_t *)bis_pool_alloc(pool, graph->n, sizeof *tracker->cover);
    if (track_closure) {
        tracker->touch = (uint32_t *)bis_pool_alloc(pool, graph->n, sizeof *tracker->touch);
    }
}

/* x must not be in A. */
void bis_tracker_add(bis_tracker *tracker, uint32_t x);

/* x must be in A. */
void bis_tracker_remove(bis_tracker *tracker, uint32_t x);

BIS_END_DECLS

#endif
