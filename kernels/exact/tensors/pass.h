/* One contraction of a slice, in floating point or modulo a prime.
 *
 * No entry is negative, so in floating point a rounding only happens at 2^53 or more, and leaves an
 * entry at least that large. A tensor with small entries whose factors are exact is thus exact
 * itself. Most are, and the passes modulo primes can start from the last of them. */
#ifndef BIS_EXACT_TENSORS_PASS_H
#define BIS_EXACT_TENSORS_PASS_H

#include "kernels/exact/tensors/product.h"
#include "kernels/exact/tensors/slice.h"
#include "kernels/exact/weights.h"

/* A pass needs room for this many times the slice's peak. */
enum { BIS_PASS_PEAKS = 2 };

/* What the passes over one slice share. */
typedef struct {
    const bis_slice *slice;
    const bis_weights *weights;
    const uint32_t *carrier; /* by index: the leaf that has its weight as a factor */
    bis_tensor *exact;       /* by node; without entries, unless the floating pass left it here */
    double *store;           /* room for the entries of more of those */
    size_t store_size;
} bis_contraction;

/* The weight of the vertices in the slice's leaves, which must be below 2^1000, as a sum of terms
 * that each went through at most `roundings` roundings. Fills in `exact`. */
double bis_pass_in_floats(uint64_t *roundings, bis_contraction *contraction, double *room,
                          bis_context *context);

/* The same weight modulo a prime below BIS_PRIME_LIMIT. With `afresh`, it starts from the leaves.
 */
uint64_t bis_pass_modulo(uint64_t prime, bool afresh, const bis_contraction *contraction,
                         double *room, bis_context *context);

#endif
