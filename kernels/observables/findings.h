/* What is known so far about a graph that has no exact answer, and how a route adds to it. */
#ifndef BIS_OBSERVABLES_FINDINGS_H
#define BIS_OBSERVABLES_FINDINGS_H

#include "kernels/observables/observables.h"

typedef struct {
    const bis_graph *graph; /* not empty */
    const bis_count_request *request;
    const bis_count_result *count; /* of this graph; NULL if there is none */
    uint32_t wanted;
    double deadline; /* to plan for */

    /* A value is NaN until some route has an estimate. */
    bis_chance occupancy, *marginals;
    bis_standing occupancy_standing, marginals_standing;
    double variance; /* of the set's size, within a phase; a guess, or 0 */
    bool two_phases; /* by belief propagation */
} bis_findings;

/* Whether it is wanted, and has no guarantee yet. */
bool bis_findings_lacks(const bis_findings *findings, bis_observable observable);

/* The value, or failing that the middle of the intervals. */
double bis_chance_guess(const bis_chance *chance);

#define BIS_OBSERVE_BOTH (BIS_OBSERVE_OCCUPANCY | BIS_OBSERVE_MARGINALS)

/* After a route has narrowed the intervals of a set of observables: passes the marginals' on to the
 * occupancy, and credits `method` with any guarantee that is new. */
void bis_findings_review(bis_findings *findings, uint32_t narrowed, const char *method);

/* Gives each chance its final value, within its intervals and its guarantee. */
void bis_findings_finish(bis_findings *findings);

#endif
