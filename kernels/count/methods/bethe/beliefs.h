/* Belief propagation on a bipartite graph: R(u->v) = lambda / prod(1 + R(w->u)), over w other than
 * v. Two runs from opposite starts go side by side, since they share every cache miss. */
#ifndef BIS_COUNT_METHODS_BETHE_BELIEFS_H
#define BIS_COUNT_METHODS_BETHE_BELIEFS_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"

typedef struct {
    double of_run[2];
} bis_odds;

/* A slot is a place in the graph's `neighbors`. */
typedef struct {
    const bis_graph *graph;
    const uint8_t *sides;
    double lambda;
    uint32_t *reverse;  /* the slot of the same edge at its other end */
    bis_odds *incoming; /* R(u->v), in u's slot of v's row */
    bis_odds *totals;   /* of each vertex, given all its messages */
    double *changes;    /* by task */
} bis_beliefs;

/* False if the pool failed. lambda is cut down to where doubles can hold the messages. */
bool bis_beliefs_init(bis_beliefs *beliefs, const bis_graph *graph, const uint8_t *sides,
                      double lambda, bis_pool *pool);

/* Run 0 starts with X full and run 1 with Y full, but the other way round where `swapped` is set.
 * That may be NULL; the runs then move monotonically to the two extreme fixed points. */
void bis_beliefs_start(bis_beliefs *beliefs, const uint8_t *swapped);

/* Sweeps until nothing changes, at most `sweeps` times and for about `seconds`. Returns whether it
 * came near enough to rest. The messages may be used either way. */
bool bis_beliefs_settle(bis_beliefs *beliefs, uint32_t sweeps, double seconds,
                        bis_context *context);

/* For each vertex, its chance of being occupied. */
void bis_beliefs_chances(double *chances, const bis_beliefs *beliefs, int run);

/* For each slot, the size of the correlation of the edge's ends. */
void bis_beliefs_correlations(double *correlations, const bis_beliefs *beliefs, int run);

#endif
