/* The variants of the closure kernel. */
#ifndef BIS_CLOSURE_VARIANTS_H
#define BIS_CLOSURE_VARIANTS_H

#include "kernels/closure/closure.h"

typedef bis_status bis_closure_variant(const bis_closure_job *job, bis_context *context);

/* The reference comes first. */
#define BIS_CLOSURE_VARIANTS(ROW)                                                                  \
    ROW(bis_closure_lists, "lists")                                                                \
    ROW(bis_closure_bitsets, "bitsets")                                                            \
    ROW(bis_closure_incremental, "incremental")                                                    \
    ROW(bis_closure_bitsliced, "bitsliced")

#define BIS_DECLARE(function, name) bis_closure_variant function;
BIS_CLOSURE_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
