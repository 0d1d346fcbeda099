/* Lemma 7's family C(v, a, w): the neighbourhoods of the 2-linked subsets of X that hold v and have
 * at most `size` vertices. At size bis_fingerprint_size(a, w, d) it holds an essential subset of
 * every 2-linked A with v in A, |[A]| = a and |N(A)| = w. Memory grows with the family. */
#ifndef BIS_CONTAINERS_FINGERPRINTS_FINGERPRINTS_H
#define BIS_CONTAINERS_FINGERPRINTS_FINGERPRINTS_H

#include "kernels/containers/set_list.h"
#include "kernels/core/bigraph.h"
#include "kernels/polymers/census.h"

BIS_BEGIN_DECLS

typedef struct {
    const bis_bigraph *graph;
    uint32_t vertex;
    uint32_t size;       /* at least 1 */
    const char *variant; /* NULL for the fastest */
    bool list;
} bis_fingerprints_request;

/* Vertex 0 and size 3, without a list, by the fastest variant. */
bis_fingerprints_request bis_fingerprints_defaults(const bis_bigraph *graph);

typedef struct {
    const char *variant;
    bis_census census; /* by size */
    bis_set_list list; /* subsets of Y; empty unless asked for */
    uint64_t visited;  /* walks or sets, as the variant goes */
} bis_fingerprints;

/* The caller clears `family`, after a failure too. */
bis_status bis_fingerprints_init(bis_fingerprints *family, const bis_fingerprints_request *request,
                                 bis_context *context);
void bis_fingerprints_clear(bis_fingerprints *family);

/* The reference comes first; NULL past the end. */
const char *bis_fingerprints_variant_name(size_t index);

BIS_END_DECLS

#endif
