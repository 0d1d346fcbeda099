/* ln Z and marginals of any bipartite graph with chance 1 - delta, from the monotone chain.
 *
 * A sweep redraws all of X and then all of Y. Two copies, started from the two extreme states and
 * given the same coins, hold an exact sample between them. So the intervals need no theorem about
 * mixing: where the copies stay apart they are wide, and still true. The random words are taken to
 * be uniform. The request fixes the result at any thread count and vector level, unless `seconds`
 * cut the samples. docs/proofs/monotone.md has the proofs. */
#ifndef BIS_MONOTONE_MONOTONE_H
#define BIS_MONOTONE_MONOTONE_H

#include "kernels/bounds/interval.h"
#include "kernels/core/graph.h"

#define BIS_MONOTONE_MAX_SAMPLES (UINT64_C(1) << 33)
enum { BIS_MONOTONE_MAX_SWEEPS = 1 << 20, BIS_MONOTONE_MAX_LAMBDA = 1 << 20 };

typedef struct {
    const fmpq *lambda;
    double eps;   /* the error to aim for: relative in Z, absolute in a chance */
    double delta; /* above 0 */
    uint64_t seed;
    uint64_t samples;    /* rounded up to whole batches; 0 to choose from eps and `seconds` */
    uint32_t sweeps;     /* the most before a sample is measured; 0 to choose */
    double seconds;      /* the time to plan for; may be INFINITY */
    const char *variant; /* NULL for the fastest */
} bis_monotone_request;

/* What was run. A request with these samples repeats it without the clock. */
typedef struct {
    uint64_t samples;
    uint32_t sweeps;
    bool met;       /* whether the copies met in the pilot run */
    bool cut_short; /* `seconds` allowed fewer samples than eps needs */
    const char *variant;
} bis_monotone_effort;

/* The reference comes first; NULL past the end. */
const char *bis_monotone_variant_name(size_t index);

typedef struct {
    bis_interval probable; /* holds ln Z with chance 1 - delta */
    double log_z, error_estimate;
    bis_monotone_effort effort;
} bis_monotone_log_z;

/* A graph that is not bipartite is BIS_INVALID. If the copies do not meet, it soon returns a wide
 * interval, with `met` false. */
bis_status bis_monotone_count(bis_monotone_log_z *result, const bis_graph *graph,
                              const bis_monotone_request *request, bis_context *context);

/* Seconds on one thread for that count; NAN if it is hopeless. It runs at most one short pilot. */
double bis_monotone_seconds(const bis_graph *graph, const bis_monotone_request *request,
                            bis_context *context);

typedef struct {
    bis_interval occupancy; /* the mean share of the vertices that a random set holds */
    bis_monotone_effort effort;
} bis_monotone_occupancy;

/* Unless it is NULL, `marginals` receives for each vertex an interval for its chance of being in
 * the set. With chance 1 - delta these and the occupancy all hold at once. If the copies do not
 * meet, it soon returns wide intervals, with `met` false. */
bis_status bis_monotone_marginals(bis_monotone_occupancy *result, bis_interval *marginals,
                                  const bis_graph *graph, const bis_monotone_request *request,
                                  bis_context *context);

#endif
