/* Z(lambda) and the independence polynomial of any simple graph, in integer arithmetic.
 *
 * `variant` is a name from the table, or NULL for the fastest on each component of the graph. If
 * `used` is not NULL it receives the name of the variant that did the work. Outputs are already
 * initialised. */
#ifndef BIS_EXACT_EXACT_H
#define BIS_EXACT_EXACT_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

/* For any lambda >= 0. */
bis_status bis_exact_count(fmpq_t z, const char **used, const bis_graph *graph, const fmpq_t lambda,
                           const char *variant, bis_context *context);

/* Coefficient k is the number of independent sets of size k. */
bis_status bis_exact_polynomial(fmpz_poly_t polynomial, const char **used, const bis_graph *graph,
                                const char *variant, bis_context *context);

/* One of `count` shares of a count, for as many machines. The shares of 0 to count - 1 add up to
 * the whole. The cut depends on the graph with its numbering, lambda or the polynomial, the variant
 * and `count`; not on the processor, the threads, the limits or the clock. */
typedef struct {
    uint32_t index, count;
    uint64_t cut; /* output: a digest. Shares may be added only if theirs are equal. */
    double work;  /* output: a forecast of this shard's part of the time, from 0 to 1 */
} bis_exact_shard;

bis_status bis_exact_count_shard(fmpq_t share, bis_exact_shard *shard, const bis_graph *graph,
                                 const fmpq_t lambda, const char *variant, bis_context *context);
bis_status bis_exact_polynomial_shard(fmpz_poly_t share, bis_exact_shard *shard,
                                      const bis_graph *graph, const char *variant,
                                      bis_context *context);

/* A guess, usually good to a factor of five, at the seconds that bis_exact_count() would take by
 * default on one thread; INFINITY if it is hopeless. It reads no clock, so it is repeatable. */
bis_status bis_exact_seconds(double *seconds, const bis_graph *graph, const fmpq_t lambda,
                             bis_context *context);

/* The reference comes first; NULL past the end. */
const char *bis_exact_variant_name(size_t index);

BIS_END_DECLS

#endif
