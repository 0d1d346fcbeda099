/* The loop expansion's weights, as series in z in ball arithmetic. A series of length 1 serves for
 * z = 1.
 *
 * The messages a = z lambda / (1 + b)^(d-1) and b = lambda / (1 + a)^(d-1) are the odds on the
 * d-regular tree. They give each vertex and each edge a law, and the loops measure how far a set's
 * true weight is from the product of those laws. */
#ifndef BIS_SERIES_LOOPS_BETHE_H
#define BIS_SERIES_LOOPS_BETHE_H

#include "kernels/series/loops/loops.h"

typedef struct {
    arb_poly_t a, b;
    slong length, precision;
} bis_messages;

/* sums[k - 1] gains the sum of W(S) over the leafless sets of k vertices. */
bis_status bis_loops_add_weights(arb_poly_struct *sums, const bis_loop_census *census,
                                 const bis_messages *messages, uint32_t d, bis_context *context);

/* The Bethe value of ln Xi for one vertex of X. `activity` is z lambda. */
void bis_loops_tree_term(arb_poly_t term, const bis_messages *messages, const arb_poly_t activity,
                         const arb_t lambda, uint32_t d);

#endif
