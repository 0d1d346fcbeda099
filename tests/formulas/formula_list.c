#include "tests/formulas/formula_list.h"

#include "tests/support/fixture.h"

#include <criterion/criterion.h>

void formula_list_init(formula_list *list, uint32_t order) {
    list->order = order;
    for (uint32_t i = 0; i < order; i++) {
        bis_formula_init(&list->formulas[i]);
    }
    bis_context_init(&list->context);
    list->context.threads = 2;
}

void formula_list_compute(formula_list *list, uint32_t order, const char *variant) {
    formula_list_init(list, order);
    cr_assert_eq(bis_hypercube_formulas(list->formulas, NULL, order, variant, &list->context),
                 BIS_OK, "%s", list->context.message);
}

void formula_list_read(formula_list *list) {
    json_t *stored =
        json_load_file(BISBENCH_SOURCE_DIR "/results/formulas/hypercube.json", 0, NULL);
    const json_t *formulas = json_object_get(stored, "formulas");
    cr_assert_eq(json_array_size(formulas), 9);
    formula_list_init(list, 9);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (uint32_t k = 1; k <= list->order; k++) {
        size_t index = 0;
        json_t *row = NULL;
        json_array_foreach(json_array_get(formulas, k - 1), index, row) {
            int i = 0;
            int e = 0;
            const char *text = NULL;
            cr_assert(json_unpack(row, "[iis!]", &i, &e, &text) == 0 && i < BIS_FORMULA_POWERS);
            rational_from_text(coefficient, text);
            fmpq_poly_set_coeff_fmpq(&list->formulas[k - 1].by_power_of_d[i], e, coefficient);
        }
    }
    fmpq_clear(coefficient);
    json_decref(stored);
}

void formula_list_clear(formula_list *list) {
    for (uint32_t i = 0; i < list->order; i++) {
        bis_formula_clear(&list->formulas[i]);
    }
    bis_context_clear(&list->context);
}

void assert_same_formulas(const formula_list *first, const formula_list *second, const char *what) {
    for (uint32_t k = 1; k <= first->order; k++) {
        for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
            cr_assert(fmpq_poly_equal(&first->formulas[k - 1].by_power_of_d[i],
                                      &second->formulas[k - 1].by_power_of_d[i]),
                      "%s: F_%u differs at d^%u", what, k, i);
        }
    }
}

void assert_term(const formula_list *list, uint32_t k, uint32_t d, const char *lambda,
                 const char *expected) {
    fmpq_t fugacity;
    fmpq_t term;
    fmpq_t wanted;
    fmpq_init(fugacity);
    fmpq_init(term);
    fmpq_init(wanted);
    rational_from_text(fugacity, lambda);
    rational_from_text(wanted, expected);
    bis_formula_evaluate(term, &list->formulas[k - 1], k, d, fugacity);
    cr_assert(fmpq_equal(term, wanted), "L_%u of Q_%u at lambda = %s is not %s", k, d, lambda,
              expected);
    fmpq_clear(wanted);
    fmpq_clear(term);
    fmpq_clear(fugacity);
}
