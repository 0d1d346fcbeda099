/* The variants of Weitz's recursion. Each runs one round: a list of roots at one effort. */
#ifndef BIS_WEITZ_VARIANTS_H
#define BIS_WEITZ_VARIANTS_H

#include "kernels/core/registry.h"
#include "kernels/weitz/layout.h"
#include "kernels/weitz/weitz.h"

typedef struct {
    bis_weitz_interval product; /* holds P, the product of the neighbours' chances */
    double guess;               /* of P */
    bool was_cut;
} bis_weitz_root;

typedef struct {
    const bis_graph *graph;
    bis_weitz_fugacity lambda;
    /* If set, root i is the i-th vertex in an order of the variant's choosing, in the graph without
     * those before it. Otherwise it is vertex i, in the whole graph. */
    bool in_turn;
    uint32_t *roots; /* increasing */
    uint32_t root_count;
    uint32_t effort;
    uint64_t step_limit; /* a round that takes more is BIS_TIMEOUT */

    bis_weitz_root *found;  /* for each of the roots */
    _Atomic uint64_t steps; /* neighbours looked at */
    bis_weitz_layout layout;
} bis_weitz_job;

/* A thread counts its own steps, and hands them in after this many and after each root. */
enum { BIS_WEITZ_STEPS_PER_REPORT = 1 << 16 };

/* Hands them in, and says whether to stop. */
static inline bool bis_weitz_report(bis_weitz_job *job, uint64_t *steps, bis_context *context) {
    if (atomic_fetch_add(&job->steps, *steps) + *steps > job->step_limit) {
        bis_fail(context, BIS_TIMEOUT, "the recursion took more steps than it was given");
    }
    *steps = 0;
    return bis_stopped(context);
}

typedef BIS_ROW_OF(bis_weitz_job) bis_weitz_variant;

/* The reference comes first. */
#define BIS_WEITZ_VARIANTS(ROW)                                                                    \
    ROW(bis_weitz_by_depth)                                                                        \
    ROW(bis_weitz_by_influence)

#define BIS_DECLARE(row) extern const bis_weitz_variant row;
BIS_WEITZ_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
