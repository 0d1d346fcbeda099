/* Simulated annealing of a slice's tree by rotations, after Kalachev, Panteleev and Yung. */
#ifndef BIS_EXACT_TENSORS_ANNEAL_H
#define BIS_EXACT_TENSORS_ANNEAL_H

#include "kernels/core/random.h"
#include "kernels/exact/tensors/slice.h"

/* Tries about so many rotations, cooling from `heat`. At heat h, a rotation that multiplies the
 * cost of its two products by f > 1 is made with chance f^(-1/h). Keeps the best tree seen. */
void bis_slice_anneal(bis_slice *slice, double moves, double heat, bis_random *random,
                      bis_context *context);

#endif
