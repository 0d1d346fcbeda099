/* The choice of a core, and of a route for what its subsets leave. It reads no clock. */
#ifndef BIS_EXACT_SYMMETRY_PLAN_H
#define BIS_EXACT_SYMMETRY_PLAN_H

#include "kernels/exact/subproblems/subproblems.h"
#include "kernels/exact/symmetry/classes.h"

typedef struct bis_symmetry_plan {
    double seconds; /* INFINITY if no core was found, and then the rest means nothing */
    bis_core core;
    bis_route route;
    double subproblem_seconds[BIS_LARGEST_CORE + 1]; /* by the size of the subset */
} bis_symmetry_plan;

/* For a connected graph. Searches for about `search_seconds` at most, and less if the count is
 * short. The plan's memory is the pool's. */
bis_status bis_symmetry_plan_init(bis_symmetry_plan *plan, const bis_graph *graph,
                                  const bis_weights *weights, double search_seconds, bis_pool *pool,
                                  bis_context *context);

/* A subproblem for each class of the core's independent subsets. Clear them even on failure. */
bis_status bis_symmetry_subproblems(bis_subproblems *subproblems, const bis_symmetry_plan *plan,
                                    bis_context *context);

#endif
