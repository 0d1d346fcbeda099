#include "kernels/formulas/algebra.h"

#include <flint/arith.h>

void bis_formula_init(bis_formula *formula) {
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpq_poly_init(&formula->by_power_of_d[i]);
    }
}

void bis_formula_clear(bis_formula *formula) {
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpq_poly_clear(&formula->by_power_of_d[i]);
    }
}

void bis_formula_zero(bis_formula *formula) {
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpq_poly_zero(&formula->by_power_of_d[i]);
    }
}

void bis_formula_scale(bis_formula *formula, int64_t numerator, uint64_t denominator) {
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpq_poly_struct *part = &formula->by_power_of_d[i];
        fmpq_poly_scalar_mul_si(part, part, numerator);
        fmpq_poly_scalar_div_ui(part, part, denominator);
    }
}

void bis_formula_add(bis_formula *sum, const bis_formula *addend) {
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpq_poly_add(&sum->by_power_of_d[i], &sum->by_power_of_d[i], &addend->by_power_of_d[i]);
    }
}

void bis_formula_add_product(bis_formula *sum, const bis_formula *left, const bis_formula *right) {
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        for (uint32_t j = 0; i + j < BIS_FORMULA_POWERS; j++) {
            fmpq_poly_addmul(&sum->by_power_of_d[i + j], &left->by_power_of_d[i],
                             &right->by_power_of_d[j]);
        }
    }
}

void bis_formula_add_falling(bis_formula *sum, uint32_t a, const fmpq_poly_t factor) {
    fmpz *stirling = _fmpz_vec_init(a + 1); /* the coefficients of (d)_a */
    fmpq_poly_t part;
    fmpq_poly_init(part);
    arith_stirling_number_1_vec(stirling, a, a + 1);
    for (uint32_t i = 0; i <= a; i++) {
        fmpq_poly_scalar_mul_fmpz(part, factor, &stirling[i]);
        fmpq_poly_add(&sum->by_power_of_d[i], &sum->by_power_of_d[i], part);
    }
    fmpq_poly_clear(part);
    _fmpz_vec_clear(stirling, a + 1);
}

/* (d)_a is 0 at d = 0 to a - 1, and its top term is d^a. */
void bis_formula_reduce(bis_formula *formula, uint32_t degree) {
    fmpq_poly_t factor;
    fmpq_poly_init(factor);
    for (uint32_t a = BIS_FORMULA_POWERS - 1; a > degree; a--) {
        fmpq_poly_neg(factor, &formula->by_power_of_d[a]);
        bis_formula_add_falling(formula, a, factor);
    }
    fmpq_poly_clear(factor);
}

void bis_formula_evaluate(fmpq_t term, const bis_formula *formula, uint32_t k, uint32_t d,
                          const fmpq_t lambda) {
    fmpq_t u;
    fmpq_t part;
    fmpq_t sum;
    fmpq_init(u);
    fmpq_init(part);
    fmpq_init(sum);
    fmpq_add_ui(u, lambda, 1);
    for (uint32_t i = BIS_FORMULA_POWERS; i-- > 0;) {
        fmpq_poly_evaluate_fmpq(part, &formula->by_power_of_d[i], u);
        fmpq_mul_ui(sum, sum, d);
        fmpq_add(sum, sum, part);
    }
    fmpq_pow_si(part, u, -(slong)d);
    fmpq_mul(part, part, lambda);
    fmpq_pow_si(part, part, k);
    fmpq_mul(term, sum, part);
    fmpq_mul_2exp(term, term, d - 1);
    fmpq_clear(sum);
    fmpq_clear(part);
    fmpq_clear(u);
}
