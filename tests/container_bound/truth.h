/* The weights that the container bound is about, by brute force on a small graph. */
#ifndef BIS_TESTS_CONTAINER_BOUND_TRUTH_H
#define BIS_TESTS_CONTAINER_BOUND_TRUTH_H

#include "kernels/containers/bound/bound.h"
#include "tests/support/fixture.h"

enum { TRUTH_MAX_N = 14, TRUTH_CAPS = 3 };

/* It must not be moved. */
typedef struct {
    fixture made;
    /* The subsets of X by |N(A)| and |A|: all, the 2-linked, and those with a component above each
     * cap. */
    uint32_t sets[TRUTH_MAX_N + 1][TRUTH_MAX_N + 1];
    uint32_t linked[TRUTH_MAX_N + 1][TRUTH_MAX_N + 1];
    uint32_t above[TRUTH_CAPS][TRUTH_MAX_N + 1][TRUTH_MAX_N + 1];
    fmpq_t lambda;
    bis_census census;
    bis_container_bound_request request; /* with a proven sigma */
} truth;

/* The graph of that seed, of any family. False, with nothing to clear, if it is too large. */
bool truth_init(truth *known, uint32_t seed);
void truth_clear(truth *known);

/* The weight that the request asks about at w, over (1 + lambda)^n. */
double true_weight(const truth *known, uint32_t w);

/* That of the independent sets whose smaller side is X and has a component above max_size. */
double true_tail(const truth *known);

#endif
