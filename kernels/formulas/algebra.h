/* Arithmetic on polynomials in d and u. (d)_a is the falling power d (d-1) ... (d-a+1). */
#ifndef BIS_FORMULAS_ALGEBRA_H
#define BIS_FORMULAS_ALGEBRA_H

#include "kernels/formulas/formulas.h"

void bis_formula_zero(bis_formula *formula);

/* Multiplies by numerator / denominator. */
void bis_formula_scale(bis_formula *formula, int64_t numerator, uint64_t denominator);
void bis_formula_add(bis_formula *sum, const bis_formula *addend);

/* The product's degree in d must be below BIS_FORMULA_POWERS, and `sum` must be neither factor. */
void bis_formula_add_product(bis_formula *sum, const bis_formula *left, const bis_formula *right);

/* Adds (d)_a times a polynomial in u, which must not be a part of `sum`. */
void bis_formula_add_falling(bis_formula *sum, uint32_t a, const fmpq_poly_t factor);

/* Leaves the polynomial of at most that degree in d that has the same values at d = 0 to degree. */
void bis_formula_reduce(bis_formula *formula, uint32_t degree);

#endif
