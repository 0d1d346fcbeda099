/* The variants that find the hypercube's formulas. Each one's file defines a row. */
#ifndef BIS_FORMULAS_VARIANTS_H
#define BIS_FORMULAS_VARIANTS_H

#include "kernels/core/registry.h"
#include "kernels/formulas/formulas.h"

typedef struct {
    uint32_t order;        /* from 1 to BIS_FORMULA_MAX_ORDER */
    bis_formula *formulas; /* they start at zero */
} bis_formulas_job;

typedef BIS_ROW_OF(bis_formulas_job) bis_formulas_variant;

/* The reference comes first. */
#define BIS_FORMULAS_VARIANTS(ROW)                                                                 \
    ROW(bis_formulas_cubes)                                                                        \
    ROW(bis_formulas_matrices)                                                                     \
    ROW(bis_formulas_virial)

#define BIS_DECLARE(variant) extern const bis_formulas_variant variant;
BIS_FORMULAS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
