/* The weight of a slice, from a proven interval and its residues modulo a few primes. */
#ifndef BIS_EXACT_TENSORS_WEIGH_H
#define BIS_EXACT_TENSORS_WEIGH_H

#include "kernels/exact/tensors/slice.h"
#include "kernels/exact/weights.h"

/* Room for entries, kept from one slice to the next. It starts zeroed; bis_free() the entries. */
typedef struct {
    double *entries;
    size_t size;
} bis_tensor_room;

/* The largest peak of a slice that can be weighed in so many bytes for each thread. */
double bis_slice_largest_peak(double bytes);

/* A guess at the time of weighing a slice of so many vertices, in units of one whole pass. */
double bis_slice_passes(const bis_weights *weights, uint32_t vertices);

/* Adds the slice's weight to `sum`, with that of its decided vertices as a factor. */
bis_status bis_slice_add_weight(fmpz_t sum, const bis_slice *slice, const bis_weights *weights,
                                bis_tensor_room *room, bis_context *context);

/* The number in [low, high] with these residues, modulo primes whose product exceeds high - low.
 * If there is none, the failure is BIS_CHECK_FAILED. */
bis_status bis_number_from_residues(fmpz_t number, const fmpz_t low, const fmpz_t high,
                                    const uint64_t *primes, const uint64_t *residues, size_t count,
                                    bis_context *context);

#endif
