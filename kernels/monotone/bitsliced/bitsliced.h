/* The bit-sliced chain. A place holds a bit for each of a batch's 512 lanes, so a sweep is the
 * closure kernel's gather and a few logical operations, with no branch on the state. A batch and
 * its random words are the same at every vector width, and so is its result.
 *
 * sweeps.h, coins.h and counters.h are the code for any width; portable.c, avx2.c and avx512.c
 * compile it. */
#ifndef BIS_MONOTONE_BITSLICED_H
#define BIS_MONOTONE_BITSLICED_H

#include "kernels/monotone/batches.h"

extern const bis_batch_runner bis_sliced_batch_portable, bis_sliced_batch_avx2,
    bis_sliced_batch_avx512;

#endif
