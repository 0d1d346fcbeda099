/* Slices a network as far as time or memory asks, and adds up the slices' weights. */
#ifndef BIS_EXACT_TENSORS_SLICING_H
#define BIS_EXACT_TENSORS_SLICING_H

#include "kernels/exact/tensors/slice.h"
#include "kernels/exact/weights.h"

/* Frees the slice. bis_dense_prepare() comes first. */
bis_status bis_weigh_in_slices(fmpz_t weight, bis_slice *whole, const bis_weights *weights,
                               bis_context *context);

#endif
