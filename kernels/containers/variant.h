/* What the variants of containers.h share. Each offers closed sets to a collector, every set at
 * most once and every wanted set at least once. */
#ifndef BIS_CONTAINERS_VARIANT_H
#define BIS_CONTAINERS_VARIANT_H

#include "kernels/containers/containers.h"
#include "kernels/containers/spread.h"

typedef struct {
    bis_containers_request request;
    bis_context *context;
    bis_table *censuses, *lists; /* one of each for every worker */
    bis_spread *spreads;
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

/* Above this n, the tables of bis_containers_by_tables() would pass 64 MiB. */
enum { BIS_TABLES_MAX_SIDE = 4096 };

bis_status bis_containers_by_filter(bis_collector *collector);
bis_status bis_containers_by_fingerprints(bis_collector *collector);
bis_status bis_containers_by_tables(bis_collector *collector);
bis_status bis_containers_by_pruning(bis_collector *collector);

#endif
