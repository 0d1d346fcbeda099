/* Proven intervals for ln Z and for P(v in I) on any simple graph, by Weitz's recursion.
 *
 * A vertex is vacant with chance 1 / (1 + lambda P), where P is the product of its neighbours'
 * chances, each taken without the vertex and the neighbours before it. Wherever the recursion is
 * cut off, it gives a true interval. That narrows with the effort if correlations decay, as they do
 * below the tree's threshold. docs/proofs/weitz.md has the proofs, rounding included. */
#ifndef BIS_WEITZ_WEITZ_H
#define BIS_WEITZ_WEITZ_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

/* Variant `depth` goes down `effort` levels. Variant `influence` follows a branch while its
 * influence on the root is at least 2^(-effort / 4). */
#define BIS_MAX_EFFORT 4000
#define BIS_ANY_EFFORT UINT32_MAX

/* In a result, both ends stay outside the value when printed to 17 digits. */
typedef struct {
    double lower, upper;
} bis_weitz_interval;

typedef struct {
    const fmpq *lambda;
    const char *variant; /* NULL for the fastest */
    /* A given effort fixes the result, whatever the threads and the clock. BIS_ANY_EFFORT raises it
     * until `width` is reached or `seconds` are spent, and running out of those is no failure. */
    uint32_t effort;
    double width, seconds;

    /* For ln Z only: */
    bis_weitz_interval known; /* proven already; `width` and the gain are of its meet with ours */
    /* If not 0, it gives up when `width` is out of reach and a doubling of the work takes less than
     * this share off the interval. At 1 it goes on only for the sake of `width`. */
    double least_gain;
} bis_weitz_request;

/* Any effort, with nothing known. It borrows lambda. */
bis_weitz_request bis_weitz_defaults(const fmpq_t lambda, double width, double seconds);

typedef struct {
    bis_weitz_interval bounds; /* by the recursion alone */
    double guess;              /* within them */
    uint32_t effort;           /* a request with this one repeats the result */
    const char *variant;
    bool is_complete; /* no branch was cut off, so all of the width is rounding */
} bis_weitz_result;

bis_status bis_weitz_log_z(bis_weitz_result *result, const bis_graph *graph,
                           const bis_weitz_request *request, bis_context *context);

/* Writes an interval for P(v in I) for each vertex. Work on a vertex ends once its interval is at
 * most `width` wide, so a given effort is the most that any gets. `effort`, unless NULL, receives
 * the one that repeats the result at the same width. */
bis_status bis_weitz_marginals(bis_weitz_interval *marginals, uint32_t *effort,
                               const bis_graph *graph, const bis_weitz_request *request,
                               bis_context *context);

/* Seconds on one thread for the default variant to bring ln Z to that width; INFINITY if it seems
 * that it never would. It reads no clock, and takes some hundredths of a second. */
double bis_weitz_forecast(const bis_graph *graph, const fmpq_t lambda, double width,
                          bis_context *context);

/* The reference first; NULL past the end. */
const char *bis_weitz_variant_name(size_t index);

BIS_END_DECLS

#endif
