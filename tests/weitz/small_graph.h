/* Seeded graphs of every shape, with their values worked out from the definition. */
#ifndef BIS_TESTS_WEITZ_SMALL_GRAPH_H
#define BIS_TESTS_WEITZ_SMALL_GRAPH_H

#include "tests/support/fixture.h"

enum { SMALL_VERTICES = 14 };

typedef struct {
    fixture made;
    fmpq_t lambda;
    arb_t log_z;
    arb_t marginals[SMALL_VERTICES];
} small_graph;

/* From 1 to `largest` vertices: sparse or dense, bipartite or not, connected or not. The seed also
 * picks lambda, which may be 0 or far outside the range of a double unless `moderate`. */
void small_graph_init(small_graph *small, uint64_t seed, uint32_t largest, bool moderate);
void small_graph_clear(small_graph *small);

/* Whether lower <= value <= upper. */
bool interval_holds(double lower, double upper, const arb_t value);

#endif
