/* What the variants of fingerprints.h share: a set of neighbourhoods that any worker may add to. */
#ifndef BIS_CONTAINERS_FINGERPRINTS_VARIANTS_H
#define BIS_CONTAINERS_FINGERPRINTS_VARIANTS_H

#include "kernels/containers/fingerprints/fingerprints.h"

typedef struct {
    bis_fingerprints_request request; /* its size is at most n */
    bis_context *context;
    struct bis_family_shard *shards;
    struct bis_family_worker **workers;
} bis_family;

/* Adds N(fingerprint). The members may come in any order, and repeat. */
void bis_family_add(bis_family *family, uint32_t worker, const uint32_t *members, uint32_t count);

typedef bis_status bis_fingerprints_variant(bis_family *family);

/* The reference comes first. */
#define BIS_FINGERPRINTS_VARIANTS(ROW)                                                             \
    ROW(bis_fingerprints_by_walks, "walks")                                                        \
    ROW(bis_fingerprints_by_growth, "growth")

#define BIS_DECLARE(function, name) bis_fingerprints_variant function;
BIS_FINGERPRINTS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
