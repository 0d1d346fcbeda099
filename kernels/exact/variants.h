/* The variants of exact counting, and the job that they are given: one connected graph to weigh.
 *
 * A variant is a folder and a row below. If it takes graphs only up to some size, its `run` hands
 * the job to bis_exact_drive(), as branching/branching.c does. */
#ifndef BIS_EXACT_VARIANTS_H
#define BIS_EXACT_VARIANTS_H

#include "kernels/core/registry.h"
#include "kernels/exact/driver.h"
#include "kernels/exact/order/bottleneck.h"

/* A run that succeeds has weighed the graph, unless it says otherwise. */
typedef enum {
    BIS_EXACT_WEIGHED,
    BIS_EXACT_BRANCH,         /* the caller's driver is to branch, following the advice */
    BIS_EXACT_LEFT_TO_DEFAULT /* only from a variant that was asked for by name */
} bis_exact_outcome;

typedef struct {
    const bis_graph *graph; /* `applies` also sees the whole graph, connected or not */
    const bis_weights *weights;
    double search_seconds; /* the most that a forecast may spend on a search */

    fmpz *weight;
    bis_exact_outcome outcome;
    bis_exact_advice *advice;
    const bis_exact_weigher *by_default; /* for a variant that hands on smaller graphs */

    /* What forecasts have found, for later rows and for the run. All zero at first. */
    bis_pool pool;
    bis_order order;
    bis_bottleneck bottleneck;
    struct bis_symmetry_plan *symmetry;
    bool gains_by_symmetry; /* much, so that no vertex should be branched on blindly */
} bis_exact_job;

typedef BIS_ROW_OF(bis_exact_job) bis_exact_variant;

/* The reference comes first. `separators` uses the order that `frontier` has found. */
#define BIS_EXACT_VARIANTS(ROW)                                                                    \
    ROW(bis_exact_branching)                                                                       \
    ROW(bis_exact_sides)                                                                           \
    ROW(bis_exact_frontier)                                                                        \
    ROW(bis_exact_symmetry)                                                                        \
    ROW(bis_exact_separators)                                                                      \
    ROW(bis_exact_tensors)

#define BIS_DECLARE(variant) extern const bis_exact_variant variant;
BIS_EXACT_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
