/* Corollary 10: two small 2-linked subsets of [A] that hold a given vertex v.
 *
 * The first, A', has an essential neighbourhood: it holds every vertex with at least d/2 neighbours
 * in [A], and touches every vertex of [A]. The second, A'', extends it to have N(A'') = N(A).
 *
 * A' starts as {v}. While some x in [A] is untouched, take one that is linked to a touched u, and
 * add both. That keeps A' linked and adds d to its neighbourhood, so it ends with at most
 * 2 floor(w/d) - 1 vertices. The rest is greedy covering (Lovasz, Stein). */
#ifndef BIS_CONTAINERS_FINGERPRINTS_COVER_H
#define BIS_CONTAINERS_FINGERPRINTS_COVER_H

#include "kernels/closure/components.h"
#include "kernels/closure/tracker.h"
#include "kernels/containers/spread.h" /* as in release 0.1.0 */

BIS_BEGIN_DECLS

typedef struct {
    uint32_t *members; /* A' and then the rest of A'', in the order chosen */
    uint32_t essential_size, size;
    uint32_t closure_size, neighborhood_size; /* a and w */

    bis_tracker given, chosen;
    union {
        bis_linked_search search;
        bis_spread spread; /* its name in release 0.1.0 */
    };
    uint32_t *closure;
} bis_cover;

/* Serves many sets in turn. Its memory is the pool's. */
void bis_cover_init(bis_cover *cover, const bis_bigraph *graph, bis_pool *pool);

/* `vertex` must be in the set. False, with nothing found, if [A] is not 2-linked. */
bool bis_cover_find(bis_cover *cover, bis_set set, uint32_t vertex);

/* |A'| <= (2a/d)(1 + ln d) + 2w/d, and |A''| is at most 2(w - a) more. */
double bis_essential_bound(uint32_t closure_size, uint32_t neighborhood_size, uint32_t d);

/* Another bound on |A'|, in whole numbers and sharper on small graphs. It never falls as a or w
 * grows. Needs 1 <= a <= w and d <= w. */
uint32_t bis_fingerprint_size(uint32_t closure_size, uint32_t neighborhood_size, uint32_t d);

BIS_END_DECLS

#endif
