/* The terms L_k of the hypercube Q_d under rule `all`, as formulas in d and lambda:
 *
 *     L_k = 2^(d-1) lambda^k (1+lambda)^(-kd) F_k(d, 1+lambda).
 *
 * F_k is a polynomial with rational coefficients, of degree 2k - 2 in d. The formula is exact for
 * every d >= 1 and lambda >= 0. As in series.h, a partial sum proves nothing about ln Xi. */
#ifndef BIS_FORMULAS_FORMULAS_H
#define BIS_FORMULAS_FORMULAS_H

#include "kernels/core/context.h"
#include "kernels/core/flint.h"

BIS_BEGIN_DECLS

enum { BIS_FORMULA_MAX_ORDER = 11, BIS_FORMULA_POWERS = 2 * BIS_FORMULA_MAX_ORDER - 1 };

/* A polynomial in d and u = 1 + lambda. */
typedef struct {
    fmpq_poly_struct by_power_of_d[BIS_FORMULA_POWERS]; /* each a polynomial in u */
} bis_formula;

void bis_formula_init(bis_formula *formula);
void bis_formula_clear(bis_formula *formula);

/* Fills `order` entries, already initialised, with entry k - 1 for F_k. `variant` is NULL for the
 * fastest. If `used` is not NULL it receives the name of the variant. */
bis_status bis_hypercube_formulas(bis_formula *formulas, const char **used, uint32_t order,
                                  const char *variant, bis_context *context);

/* L_k of Q_d from F_k, for d >= 1 and lambda >= 0. */
void bis_formula_evaluate(fmpq_t term, const bis_formula *formula, uint32_t k, uint32_t d,
                          const fmpq_t lambda);

/* The reference comes first; NULL past the end. */
const char *bis_formulas_variant_name(size_t index);

BIS_END_DECLS

#endif
