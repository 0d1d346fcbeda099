/* The methods of `sample`. A new one is a file or folder here that defines its row, a line in the
 * list below, and a value and name at the end of bis_sample_method. `auto` needs no change. */
#ifndef BIS_SAMPLE_METHODS_METHODS_H
#define BIS_SAMPLE_METHODS_METHODS_H

#include "kernels/core/registry.h"
#include "kernels/sample/subgraph.h"

/* A row's `run` sets up the subgraph's sampler, with memory from its pool, and fills its claim.
 *
 * `auto` ranks the rows for exact samples first, and for approximate ones if none is affordable. A
 * forecast is the seconds for all the request's samples, or NAN if the method is not for that kind
 * of sample or not to be trusted on this graph. */
typedef struct {
    bis_subgraph_sampler *subgraph;
    const bis_sample_request *request; /* its method is still `auto` where that chose the row */
    bool wants_exact;
} bis_sample_job;

typedef BIS_ROW_OF(bis_sample_job) bis_sample_method_row;

/* The first is the reference: exact, on any graph. */
#define BIS_SAMPLE_METHODS(ROW)                                                                    \
    ROW(bis_sample_by_exact)                                                                       \
    ROW(bis_sample_by_polymer)                                                                     \
    ROW(bis_sample_by_self_reduce)                                                                 \
    ROW(bis_sample_by_glauber)                                                                     \
    ROW(bis_sample_by_perfect)

#define BIS_DECLARE_SAMPLE_METHOD(row) extern const bis_sample_method_row row;
BIS_SAMPLE_METHODS(BIS_DECLARE_SAMPLE_METHOD)

const bis_registry *bis_sample_registry(void);

#endif
