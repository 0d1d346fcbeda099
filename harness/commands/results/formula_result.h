/* The three ways to write the hypercube's formulas. Entry k - 1 of `formulas` is F_k. */
#ifndef BIS_COMMANDS_FORMULA_RESULT_H
#define BIS_COMMANDS_FORMULA_RESULT_H

#include "kernels/formulas/formulas.h"

#include <jansson.h>

/* For each k, the sorted rows [i, e, "c"] of the terms c d^i (1 + lambda)^e. */
json_t *json_formulas(const bis_formula *formulas, uint32_t order);

/* Statements that mean the same to Sage and to Python with SymPy; or displays for amsmath, broken
 * into lines that fit an article's page. */
void write_formulas(FILE *stream, const bis_formula *formulas, uint32_t order, bool in_latex);

#endif
