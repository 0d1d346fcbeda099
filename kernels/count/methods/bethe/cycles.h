/* What the single cycles of a connected bipartite graph add to the Bethe value of one phase: the
 * sum over k of tr(B^k) / 2k, where B steps from edge to edge without turning back and weighs each
 * by its correlation. All of it is an estimate. See docs/proofs/bethe.md. */
#ifndef BIS_COUNT_METHODS_BETHE_CYCLES_H
#define BIS_COUNT_METHODS_BETHE_CYCLES_H

#include "kernels/core/graph.h"

/* A fixed point of belief propagation. */
typedef struct {
    const bis_graph *graph;
    const uint8_t *sides;
    const double *chances;      /* by vertex */
    const double *correlations; /* by place in the graph's `neighbors`; NULL if all are equal */
    double correlation;         /* to this */
} bis_phase;

static inline double bis_phase_correlation(const bis_phase *phase, uint64_t slot) {
    return phase->correlations != NULL ? phase->correlations[slot] : phase->correlation;
}

typedef struct {
    double term;
    double error; /* a guess at what the Bethe value and the term together miss */
} bis_cycles;

/* From a determinant. BIS_UNSUPPORTED if that takes more than `steps`, or does not exist. */
bis_status bis_cycles_by_determinant(bis_cycles *cycles, const bis_phase *phase, double steps,
                                     bis_context *context);

/* From the closed walks through a sample of the edges, in about `steps` steps. */
bis_status bis_cycles_by_walks(bis_cycles *cycles, const bis_phase *phase, double steps,
                               bis_context *context);

/* A walk much longer than the inverse of this would cross itself, and so is no single cycle. It is
 * what keeps the term finite at the threshold. */
double bis_phase_least_gap(const bis_phase *phase);

/* A vertex's share of the error, which comes from cycles that meet. `returns` is the weight of the
 * closed walks from it. */
double bis_crossing_error(double returns, double chance);

#endif
