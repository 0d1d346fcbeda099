/* A graph's weight as a sum over subproblems. A subproblem is what remains once some vertices are
 * decided, and may stand for several that are alike. Symmetry makes such sums, and so does a cut
 * into shards.
 */
#ifndef BIS_EXACT_SUBPROBLEMS_SUBPROBLEMS_H
#define BIS_EXACT_SUBPROBLEMS_SUBPROBLEMS_H

#include "kernels/exact/subproblems/route.h"

typedef struct {
    uint64_t copies;
    uint32_t chosen; /* decided vertices that are in the independent set */
    double seconds;  /* a forecast, for one copy */
    size_t start;    /* of its remaining vertices, in `sets` */
} bis_subproblem;

/* Empty if all but `route` is zero. */
typedef struct {
    bis_route route;
    /* If false the route only forecasts, and a weigher takes every subproblem. If true the weigher
     * takes those that the route cannot, and those that are long enough to be worth a plan. */
    bool follow_route;
    bis_subproblem *items;
    size_t count, capacity;
    uint64_t *sets;
    size_t set_words, set_capacity;
} bis_subproblems;

void bis_subproblems_clear(bis_subproblems *subproblems);

/* Valid until a subproblem is added. */
static inline uint64_t *bis_subproblem_set(const bis_subproblems *subproblems,
                                           const bis_subproblem *subproblem) {
    return subproblems->sets + subproblem->start;
}

/* Adds one copy of the whole graph. NULL if memory ran out; valid until the next call. */
bis_subproblem *bis_subproblems_add(bis_subproblems *subproblems, bis_context *context);

/* Makes `set` all the graph's vertices. */
void bis_set_all_vertices(uint64_t *set, const bis_graph *graph);

/* Takes a vertex out of `set`, and its neighbours too if it is chosen. */
void bis_set_decide(uint64_t *set, const bis_graph *graph, uint32_t vertex, bool chosen);

/* The longest first; equals in the order in which they were added. */
void bis_subproblems_sort(bis_subproblems *subproblems);

/* The sum, over subproblems that are sorted. Threads share the weigher. */
bis_status bis_subproblems_weigh(fmpz_t weight, const bis_subproblems *subproblems,
                                 const bis_exact_weigher *weigher, bis_context *context);

#endif
