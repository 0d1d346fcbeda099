/* The variants of the closure kernel. */
#ifndef BIS_CLOSURE_VARIANTS_H
#define BIS_CLOSURE_VARIANTS_H

#include "kernels/closure/closure.h"
#include "kernels/core/registry.h"

typedef BIS_ROW_OF(bis_closure_job) bis_closure_variant;

/* The reference comes first. */
#define BIS_CLOSURE_VARIANTS(ROW)                                                                  \
    ROW(bis_closure_lists)                                                                         \
    ROW(bis_closure_bitsets)                                                                       \
    ROW(bis_closure_incremental)                                                                   \
    ROW(bis_closure_bitsliced)

#define BIS_DECLARE(row) extern const bis_closure_variant row;
BIS_CLOSURE_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
