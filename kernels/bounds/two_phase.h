/* Proven bounds on the error of the two-phase formula M = (1 + lambda)^n (Xi^X + Xi^Y), where the
 * polymers are all the 2-linked sets of up to `cap` vertices. They follow from a graph's expansion
 * facts, lambda and perhaps a census, so they are known before any series is summed.
 * docs/proofs/two-phase.md has the proofs. */
#ifndef BIS_BOUNDS_TWO_PHASE_H
#define BIS_BOUNDS_TWO_PHASE_H

#include "kernels/bounds/remainder.h"
#include "kernels/bounds/two_sided_census.h"
#include "kernels/expansion/expansion.h"

#include <math.h>

/* Upper bounds, each INFINITY where nothing is proven. */
typedef struct {
    double excess;    /* ln Z <= ln M + excess */
    double deficit;   /* the sets that M counts weigh at least M (1 - deficit), and so does Z */
    double remainder; /* on each side, of ln Xi after the terms L_1 to L_cap of rule `all` */
    double omitted;   /* the weight of the 2-linked sets of cap + 1 vertices */
} bis_two_phase_error;

static inline bis_two_phase_error bis_two_phase_unknown(void) {
    return (bis_two_phase_error){INFINITY, INFINITY, INFINITY, INFINITY};
}

/* Each of the four is a complete bound by itself, so the lesser of two stands. */
static inline bis_two_phase_error bis_two_phase_lesser(bis_two_phase_error a,
                                                       bis_two_phase_error b) {
    return (bis_two_phase_error){fmin(a.excess, b.excess), fmin(a.deficit, b.deficit),
                                 fmin(a.remainder, b.remainder), fmin(a.omitted, b.omitted)};
}

/* The bound by sizes, which counts the sets of each size and gives all the weight of the worst.
 * Fills errors[cap] for cap = 0 to BIS_LARGEST_CAP. lambda must be positive. */
bis_status bis_two_phase_errors(bis_two_phase_error *errors, const bis_expansion *facts,
                                const fmpq_t lambda, bis_context *context);

/* Lowers one cap's error by the container bound, and by the true weights of the polymers. The
 * census must bound both sides, up to size cap + 1. */
bis_status bis_two_phase_sharpen(bis_two_phase_error *error, const bis_expansion *facts,
                                 const bis_census *census, uint32_t cap, const fmpq_t lambda,
                                 bis_context *context);

/* A bound on the total variation distance from the hard-core measure to the paper's mixture, which
 * takes a side with odds Xi^X : Xi^Y, then polymers from that side's model, then the other side. */
double bis_two_phase_distance(const bis_two_phase_error *error);

#endif
