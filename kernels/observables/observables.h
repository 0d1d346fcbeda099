/* What a random independent set looks like under the hard-core measure: each vertex's chance of
 * being in it (the marginals), and their mean (the occupancy). They describe the whole measure, so
 * where there are two phases they are the average of both. docs/occupancy.md says how each is
 * found, and docs/proofs/occupancy.md has the proofs. */
#ifndef BIS_OBSERVABLES_OBSERVABLES_H
#define BIS_OBSERVABLES_OBSERVABLES_H

#include "kernels/count/count.h"

BIS_BEGIN_DECLS

typedef enum { BIS_OBSERVE_OCCUPANCY = 1 << 0, BIS_OBSERVE_MARGINALS = 1 << 1 } bis_observable;

typedef struct {
    double value;
    bis_interval bounds;   /* always proven, and always holding the value */
    bis_interval probable; /* holds with chance 1 - delta; NaN at both ends if there is none */
} bis_chance;

typedef struct {
    bis_guarantee guarantee;
    const char *method; /* what the guarantee rests on, or else what made the estimate */
} bis_standing;

typedef struct {
    /* "Within eps" means 1 - eps <= true / value <= 1 + eps. */
    bis_chance occupancy;
    bis_standing occupancy_standing;
    fmpq_t exact_occupancy; /* if exact */
    fmpz_poly_t polynomial; /* the graph's, if it was found on the way; or 0 */

    /* By vertex. "Within eps" means |true - value| <= eps, for all of them at once. */
    bis_chance *marginals;
    bis_standing marginals_standing;
    fmpq *exact_marginals; /* if exact */
    uint32_t vertex_count;
} bis_observables;

void bis_observables_init(bis_observables *result);
void bis_observables_clear(bis_observables *result);

/* Fills a result that was just initialised. `wanted` is a set of bis_observable, and `count` is
 * what bis_count() gave for this graph and request. The request's method, eps, delta, seed and
 * required guarantee apply here too. It stops short of the context's deadline with the best that it
 * has, or after about a minute if there is none; but an exact method goes on to the end. */
bis_status bis_observe(bis_observables *result, uint32_t wanted, const bis_count_result *count,
                       const bis_graph *graph, const bis_count_request *request,
                       bis_context *context);

/* bis_count() and then bis_observe(), which share the time. */
bis_status bis_count_and_observe(bis_count_result *count, bis_observables *result, uint32_t wanted,
                                 const bis_graph *graph, const bis_count_request *request,
                                 bis_context *context);

BIS_END_DECLS

#endif
