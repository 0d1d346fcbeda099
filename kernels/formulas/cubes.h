/* The formulas as far as the series of small cubes can tell them. */
#ifndef BIS_FORMULAS_CUBES_H
#define BIS_FORMULAS_CUBES_H

#include "kernels/formulas/formulas.h"

/* Adds to each formula the polynomial of degree at most `largest` in d that equals F_k at d = 0 to
 * `largest`, which is from 1 to BIS_FORMULA_POWERS - 1. */
bis_status bis_formulas_through_cubes(bis_formula *formulas, uint32_t order, uint32_t largest,
                                      bis_context *context);

#endif
