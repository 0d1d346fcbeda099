/* The container bound: a proven limit on the weight of the subsets of X that have w neighbours.
 *
 * A set with few neighbours is cheap to describe, since most of its vertices add few new ones. The
 * bound needs only n, d, lambda and a proven sigma. docs/proofs/containers.md has the argument. A
 * set A weighs lambda^|A| q^|N(A)|, which is its share of (1 + lambda)^n. Values are natural
 * logarithms, rounded upwards, and -INFINITY where there is no set. Work is counted in blocks. */
#ifndef BIS_CONTAINERS_BOUND_BOUND_H
#define BIS_CONTAINERS_BOUND_BOUND_H

#include "kernels/core/bigraph.h"
#include "kernels/core/flint.h"
#include "kernels/polymers/census.h"

BIS_BEGIN_DECLS

typedef enum {
    BIS_BOUND_ALL_SETS,
    BIS_BOUND_SMALLER_SIDE, /* of each A, only the independent sets A + B with |A| <= |B| */
    BIS_BOUND_POLYMERS      /* the 2-linked sets of more than `max_size` vertices */
} bis_bounded_sets;

typedef struct {
    uint32_t n, d;
    double sigma_squared; /* a proven upper bound */
    const fmpq *lambda;   /* above 0 */
    bis_bounded_sets sets;
    uint32_t first, last; /* the range of w, within 1 to n; it may be empty */
    bool total_only;      /* fit the blocks to their total, and not to each w */
    const char *variant;  /* NULL for the fastest */

    /* For polymers: the census of rule `all`, up to size max_size + 1 at least. */
    const bis_census *census;
    uint32_t max_size;
} bis_container_bound_request;

/* All sets, at each w. It borrows lambda. */
bis_container_bound_request bis_container_bound_defaults(uint32_t n, uint32_t d,
                                                         double sigma_squared, const fmpq_t lambda);

/* Each w of a block is bounded by the line between its two ends, and all of them together by the
 * larger end. */
typedef struct {
    uint32_t first, last;
    double at_first, at_last;
} bis_bound_block;

typedef struct {
    size_t count;
    bis_bound_block *blocks; /* they cover the range, in order */
    double log_total;
    const char *variant;
} bis_container_bound;

/* Clear the bound after a failure too. */
bis_status bis_container_bound_init(bis_container_bound *bound,
                                    const bis_container_bound_request *request,
                                    bis_context *context);
void bis_container_bound_clear(bis_container_bound *bound);

/* w must be in the range. */
double bis_container_bound_at(const bis_container_bound *bound, uint32_t w);

/* The reference comes first; NULL past the end. */
const char *bis_container_bound_variant_name(size_t index);

/* What the model Xi_0 of the 2-linked sets of up to `max_size` vertices leaves out. The independent
 * sets whose smaller side is X weigh at most (1 + lambda)^n (Xi_0 e^T + G). */
typedef struct {
    uint32_t split;    /* w_1 */
    double log_tail;   /* ln T: the larger polymers with up to w_1 neighbours */
    double log_beyond; /* ln G: the smaller sides with more */
    double excess;     /* ln(e^T + G), rounded upwards */
} bis_container_excess;

/* Reads the request's graph, lambda, census, max_size and variant, and finds a good w_1. */
bis_status bis_container_excess_of(bis_container_excess *excess,
                                   const bis_container_bound_request *request,
                                   bis_context *context);

/* The code is also a sampler, whose values are bounded by G. Drawing from it bounds what Xi_0
 * leaves out, with chance 1 - delta, where G itself is too large. No census is needed. */
typedef struct {
    double allowance; /* the bound that is wanted if no set drawn is left out by Xi_0 */
    double delta;
    uint64_t seed;
} bis_tail_sampling;

/* How many sets that takes; perhaps INFINITY. Reads the request's graph and lambda. */
double bis_container_tail_samples(const bis_container_bound_request *request,
                                  const bis_tail_sampling *sampling, bis_context *context);

typedef struct {
    double weight;
    uint64_t samples;
} bis_sampled_tail;

/* The independent sets whose smaller side is X, and has a 2-linked component of more than
 * `max_size` vertices, weigh at most `weight` times (1 + lambda)^n. */
bis_status bis_container_tail_sample(bis_sampled_tail *tail, const bis_bigraph *graph,
                                     const bis_container_bound_request *request,
                                     const bis_tail_sampling *sampling, bis_context *context);

BIS_END_DECLS

#endif
