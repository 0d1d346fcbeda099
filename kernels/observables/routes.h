/* The ways to learn about a graph that has no exact answer. Each narrows the findings' intervals
 * or improves its estimates, and reviews it. One that fails leaves it true. */
#ifndef BIS_OBSERVABLES_ROUTES_H
#define BIS_OBSERVABLES_ROUTES_H

#include "kernels/observables/findings.h"

/* `seconds` is the time to plan for. */
typedef bis_status (*bis_route)(bis_findings *findings, double seconds, bis_context *context);

/* Closed forms in the degrees. */
bis_status bis_observe_by_degrees(bis_findings *findings, double seconds, bis_context *context);

/* The occupancy, from the count's lower bound and the degrees' upper bounds at other lambdas. */
bis_status bis_observe_by_far_chords(bis_findings *findings, double seconds, bis_context *context);

/* The occupancy, from counts just above and below lambda. */
bis_status bis_observe_by_near_chords(bis_findings *findings, double seconds, bis_context *context);

/* Estimates, on a bipartite graph. */
bis_status bis_observe_by_beliefs(bis_findings *findings, double seconds, bis_context *context);

bis_status bis_observe_by_weitz(bis_findings *findings, double seconds, bis_context *context);

/* With chance 1 - delta, on a bipartite graph. */
bis_status bis_observe_by_monotone(bis_findings *findings, double seconds, bis_context *context);

#endif
