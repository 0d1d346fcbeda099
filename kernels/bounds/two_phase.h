/* Proven bounds on the error of the two-phase formula M = (1 + lambda)^n (Xi^X + Xi^Y), where the
 * polymers are all the 2-linked sets of up to `cap` vertices. They follow from a graph's expansion
 * facts and lambda alone, so they are known before any series is summed. docs/counting.md has the
 * proofs. */
#ifndef BIS_BOUNDS_TWO_PHASE_H
#define BIS_BOUNDS_TWO_PHASE_H

#include "kernels/core/flint.h"
#include "kernels/expansion/expansion.h"

enum { BIS_LARGEST_CAP = 8 };

/* Upper bounds, each INFINITY where nothing is proven. */
typedef struct {
    double excess;    /* Z <= M (1 + excess) */
    double deficit;   /* the sets that M counts weigh at least M (1 - deficit), and so does Z */
    double remainder; /* on each side, of ln Xi after the terms L_1 to L_cap of rule `all` */
    double omitted;   /* the weight of the 2-linked sets of cap + 1 vertices */
} bis_two_phase_error;

/* Fills errors[cap] for cap = 0 to BIS_LARGEST_CAP. lambda must be positive. */
bis_status bis_two_phase_errors(bis_two_phase_error *errors, const bis_expansion *facts,
                                const fmpq_t lambda, bis_context *context);

/* A bound on the total variation distance from the hard-core measure to the paper's mixture, which
 * takes a side with odds Xi^X : Xi^Y, then polymers from that side's model, then the other side. */
double bis_two_phase_distance(const bis_two_phase_error *error);

/* A ball around ln Xi of the model on X. */
bis_status bis_two_phase_log_xi(arb_t log_xi, const bis_bigraph *graph, uint32_t cap,
                                const bis_two_phase_error *error, const fmpq_t lambda,
                                const char *variant, bis_context *context);

#endif
