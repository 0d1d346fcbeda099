/* F_1 to F_order, with a context of two threads. */
#ifndef BIS_TESTS_FORMULA_LIST_H
#define BIS_TESTS_FORMULA_LIST_H

#include "kernels/formulas/formulas.h"

/* It must not be moved. */
typedef struct {
    uint32_t order;
    bis_formula formulas[BIS_FORMULA_MAX_ORDER];
    bis_context context;
} formula_list;

/* All zero; from the variant, or the default if that is NULL; and from results/formulas. */
void formula_list_init(formula_list *list, uint32_t order);
void formula_list_compute(formula_list *list, uint32_t order, const char *variant);
void formula_list_read(formula_list *list);
void formula_list_clear(formula_list *list);

/* As far as `first` goes. */
void assert_same_formulas(const formula_list *first, const formula_list *second, const char *what);

void assert_term(const formula_list *list, uint32_t k, uint32_t d, const char *lambda,
                 const char *expected);

#endif
