/* What the variants of fingerprints.h share: a set of neighbourhoods that any worker may add to. */
#ifndef BIS_CONTAINERS_FINGERPRINTS_VARIANTS_H
#define BIS_CONTAINERS_FINGERPRINTS_VARIANTS_H

#include "kernels/containers/fingerprints/fingerprints.h"
#include "kernels/core/registry.h"

typedef struct {
    bis_fingerprints_request request; /* its size is at most n */
    bis_context *context;
    struct bis_family_shard *shards;
    struct bis_family_worker **workers;
} bis_family;

/* Adds N(fingerprint). The members may come in any order, and repeat. */
void bis_family_add(bis_family *family, uint32_t worker, const uint32_t *members, uint32_t count);

/* Counts as visited some fingerprints that are known to have been added. */
void bis_family_count_repeats(bis_family *family, uint32_t worker, uint64_t count);

typedef struct {
    bis_fingerprints_request request; /* its size is at most n */
    bis_fingerprints *found;          /* the answer */
} bis_fingerprints_job;

/* Calls `search` with an empty family, and makes what it adds the job's answer. */
bis_status bis_collect_family(bis_fingerprints_job *job, bis_status (*search)(bis_family *),
                              bis_context *context);

typedef BIS_ROW_OF(bis_fingerprints_job) bis_fingerprints_variant;

/* The reference comes first. */
#define BIS_FINGERPRINTS_VARIANTS(ROW)                                                             \
    ROW(bis_fingerprints_walks)                                                                    \
    ROW(bis_fingerprints_growth)

#define BIS_DECLARE(row) extern const bis_fingerprints_variant row;
BIS_FINGERPRINTS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
