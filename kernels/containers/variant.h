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

/* The variants that visit all closed sets cut them into slices, one a task. A slice has the sets
 * whose members below `next` are those of `pattern`, and which hold `next` unless it is n. */
typedef struct {
    uint32_t pattern; /* a bit for each of the first few vertices */
    uint32_t next;
} bis_slice;

uint64_t bis_slice_count(uint32_t n);
bis_slice bis_slice_at(uint32_t n, uint64_t index);

/* Above this n, the tables of bis_containers_by_tables() would pass 64 MiB. */
enum { BIS_TABLES_MAX_SIDE = 4096 };

bis_status bis_containers_by_filter(bis_collector *collector);
bis_status bis_containers_by_fingerprints(bis_collector *collector);
bis_status bis_containers_by_tables(bis_collector *collector);
bis_status bis_containers_by_pruning(bis_collector *collector);

#endif
