/* The virial expansion gives F_k, of degree 2k - 2 in d, from its values at d <= k. */
#ifndef BIS_FORMULAS_VIRIAL_H
#define BIS_FORMULAS_VIRIAL_H

#include "kernels/formulas/formulas.h"

/* Given entries k - 1 that equal F_k at d = 0 to k, makes them F_k. */
void bis_formulas_complete(bis_formula *formulas, uint32_t order);

#endif
