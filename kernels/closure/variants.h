/* The variants of the closure kernel. */
#ifndef BIS_CLOSURE_VARIANTS_H
#define BIS_CLOSURE_VARIANTS_H

#include "kernels/closure/closure.h"

typedef bis_status bis_closure_variant(const bis_closure_job *job, bis_context *context);

bis_closure_variant bis_closure_lists, bis_closure_bitsets, bis_closure_incremental,
    bis_closure_bitsliced;

#endif
