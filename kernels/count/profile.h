/* What is learnt about a regular bipartite graph at one lambda before a method starts: how many
 * phases it has, how well it seems to expand, and the bounds that need no search. */
#ifndef BIS_COUNT_PROFILE_H
#define BIS_COUNT_PROFILE_H

#include "kernels/bounds/bethe.h"
#include "kernels/core/bigraph.h"

typedef struct {
    const bis_bigraph *graph;
    double log_phase; /* n ln(1 + lambda) */
    bis_bethe bethe;
    bis_interval bounds; /* from the degrees and the Bethe value */
    bool examined;       /* whether the rest is known */
    double sigma;        /* computed, not proven */
    double bottleneck_weight;
    double witness_weight; /* q^(|N(A)| - |A|), of the subsets of the set that expands least */
} bis_profile;

/* lambda must be positive. It takes constant time, and leaves the graph unexamined. */
bis_profile bis_profile_of(const bis_bigraph *graph, const fmpq_t lambda);

/* Looks for sigma and a bottleneck. Gives up, without failing the context, after `seconds`. */
void bis_profile_examine(bis_profile *profile, const fmpq_t lambda, double seconds,
                         bis_context *context);

static inline bool bis_profile_has_bottleneck(const bis_profile *profile, double eps) {
    return profile->bottleneck_weight > eps / 10;
}

/* A set of bis_count_warning. */
uint32_t bis_profile_warnings(const bis_profile *profile, double eps);

/* What a bottleneck may add to ln Z. One that matters may be one of many, so there is no telling.
 */
double bis_profile_bottleneck_error(const bis_profile *profile);

#endif
