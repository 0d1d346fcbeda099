/* What the variants of containers.h share. Each offers closed sets to a collector, every set at
 * most once and every wanted set at least once. */
#ifndef BIS_CONTAINERS_CLOSED_SETS_VARIANTS_H
#define BIS_CONTAINERS_CLOSED_SETS_VARIANTS_H

#include "kernels/closure/components.h"
#include "kernels/containers/closed_sets/containers.h"
#include "kernels/core/registry.h"

typedef struct {
    bis_containers_request request;
    bis_context *context;
    bis_table *censuses, *lists; /* one of each for every worker */
    bis_linked_search *searches;
    /* For each worker, counts in n + 1 rows of n + 1, by size and then neighbourhood size. Unless
     * they are NULL, a variant may count a set there in place of offering it. */
    uint64_t **cells;
    _Atomic uint64_t found;
} bis_collector;

/* False rules the set out; true leaves only its linkage to be tested. */
static inline bool bis_collector_wants(const bis_collector *collector, uint32_t size,
                                       uint32_t neighborhood_size) {
    const bis_rule *rule = collector->request.rule;
    return rule == NULL || !bis_rule_keeps(rule, size, neighborhood_size);
}

/* Keeps the closed set if the request asks for it. Its members must increase. */
void bis_collector_offer(bis_collector *collector, uint32_t worker, bis_set set,
                         uint32_t neighborhood_size);

typedef struct {
    bis_containers_request request;
    bis_containers *found; /* the answer */
} bis_containers_job;

/* Calls `search` with a new collector, and makes what it offers the job's answer. */
bis_status bis_collect_closed_sets(bis_containers_job *job, bis_status (*search)(bis_collector *),
                                   bis_context *context);

/* The `applies` of a variant that cannot visit every closed set. */
bis_status bis_containers_need_rule(const bis_containers_job *job, bis_context *context);

/* The forecast of a variant that visits them all: the last resort when all are asked for, and no
 * forecast when only the containers are, since they may be few among very many. */
double bis_containers_last_resort(bis_containers_job *job, double to_beat, bis_context *context);

typedef BIS_ROW_OF(bis_containers_job) bis_containers_variant;

/* The reference comes first. */
#define BIS_CONTAINERS_VARIANTS(ROW)                                                               \
    ROW(bis_containers_filter)                                                                     \
    ROW(bis_containers_fingerprints)                                                               \
    ROW(bis_containers_tables)                                                                     \
    ROW(bis_containers_pruned)

#define BIS_DECLARE(row) extern const bis_containers_variant row;
BIS_CONTAINERS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
