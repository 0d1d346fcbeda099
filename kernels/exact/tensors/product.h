/* The product of two tensors, summed over the indices that occur nowhere else. */
#ifndef BIS_EXACT_TENSORS_PRODUCT_H
#define BIS_EXACT_TENSORS_PRODUCT_H

#include "kernels/exact/tensors/entries.h"

/* Bit i of an entry's place is the value of index[i]. */
typedef struct {
    double *entries;
    uint32_t rank;
    uint16_t index[BIS_MAX_RANK];
} bis_tensor;

static inline size_t bis_tensor_size(const bis_tensor *tensor) {
    return (size_t)1 << tensor->rank;
}

/* Fills `result`, whose entries have their place already, and chooses the order of its indices.
 * They are the set `open`, which has every index that only one factor has. Entries are residues
 * modulo `prime`, or rounded if that is 0. `scratch` has room for all three tensors.
 *
 * Returns the most roundings that a term may have gone through. bis_dense_prepare() comes first. */
uint64_t bis_tensor_multiply(bis_tensor *result, const bis_tensor *left, const bis_tensor *right,
                             const uint64_t *open, double prime, double *scratch,
                             bis_context *context);

#endif
