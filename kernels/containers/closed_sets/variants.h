/* What the variants of containers.h share. Each offers closed sets to a collector, every set at
 * most once and every wanted set at least once. */
#ifndef BIS_CONTAINERS_CLOSED_SETS_VARIANTS_H
#define BIS_CONTAINERS_CLOSED_SETS_VARIANTS_H

#include "kernels/closure/components.h"
#include "kernels/containers/closed_sets/containers.h"

typedef struct {
    bis_containers_request request;
    bis_context *context;
    bis_table *censuses, *lists; /* one of each for every worker */
    bis_linked_search *searches;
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

/* For variants that cannot visit every closed set: BIS_UNSUPPORTED if the request is for that. */
bis_status bis_collector_require_rule(const bis_collector *collector);

/* Above this n, the tables of bis_containers_by_tables() would pass 64 MiB. */
enum { BIS_TABLES_MAX_SIDE = 4096 };

typedef bis_status bis_containers_variant(bis_collector *collector);

/* The reference comes first. */
#define BIS_CONTAINERS_VARIANTS(ROW)                                                               \
    ROW(bis_containers_by_filter, "filter")                                                        \
    ROW(bis_containers_by_fingerprints, "fingerprints")                                            \
    ROW(bis_containers_by_tables, "tables")                                                        \
    ROW(bis_containers_by_pruning, "pruned")

#define BIS_DECLARE(function, name) bis_containers_variant function;
BIS_CONTAINERS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
