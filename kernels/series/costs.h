/* Rough running times in nanoseconds, for choosing between methods. No answer depends on them. */
#ifndef BIS_SERIES_COSTS_H
#define BIS_SERIES_COSTS_H

#include "kernels/core/bigraph.h"

typedef struct {
    double n, d, order;
    double branching; /* walks of two steps from a vertex */
    double reach;     /* the vertices they end at, for a few sample vertices */
} bis_series_profile;

bis_series_profile bis_series_profile_of(const bis_bigraph *graph, uint32_t order,
                                         bis_context *context);

/* The number of 2-linked sets of a size. */
double bis_estimated_sets(const bis_series_profile *graph, double size);

/* Reading the shape of each set. */
double bis_shapes_cost(const bis_series_profile *graph);
double bis_cavity_cost(const bis_series_profile *graph, double roots);
/* Finding the leafless sets from their cycles. */
double bis_cycles_cost(const bis_series_profile *graph);

#endif
