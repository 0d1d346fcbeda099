/* The hard-core measure on a small bipartite graph, by listing every subset of its vertices. */
#ifndef BIS_TESTS_MONOTONE_SMALL_MODEL_H
#define BIS_TESTS_MONOTONE_SMALL_MODEL_H

#include "kernels/monotone/monotone.h"
#include "tests/support/fixture.h"

enum { MOST_VERTICES = 12 };

/* It must not be moved. */
typedef struct {
    fixture made;
    fmpq_t lambda;
    bis_monotone_request request;
    double log_z, occupancy;
    double marginals[MOST_VERTICES];
    double chances[1 << MOST_VERTICES]; /* of each set, as a mask */
} small_model;

/* The seed picks lambda and the graph. An even one gives a regular graph; an odd one any bipartite
 * graph, often with several components and isolated vertices. */
void small_model_init(small_model *model, uint64_t seed);
void small_model_clear(small_model *model);

static inline bool holds(bis_interval interval, double value) {
    return interval.lower <= value + 1e-12 && value - 1e-12 <= interval.upper;
}

#endif
