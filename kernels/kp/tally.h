/* Counts of polymers by class and vertex, which all threads add to.
 *
 * There is one shared column for each class that occurs, so memory is n times the number of
 * classes however many sets are counted. Each thread gathers its additions in a small cache: on a
 * small graph they never leave it, and on a large one they leave in prefetched batches. */
#ifndef BIS_KP_TALLY_H
#define BIS_KP_TALLY_H

#include "kernels/kp/variants.h"

typedef enum {
    BIS_TALLY_INCOMPATIBLE, /* by x */
    BIS_TALLY_COVERING,     /* by y */
    BIS_TALLY_SPREAD,       /* by x: counts in the first two for all of N(N(x)) and N(x) */
    BIS_TALLY_PLANES
} bis_tally_plane;

enum { BIS_TALLY_SLOTS = 1 << 14, BIS_TALLY_BATCH = 64 };

typedef struct {
    uint32_t column, place;
    uint64_t count;
} bis_tally_slot;

typedef struct {
    bis_tally_slot slots[BIS_TALLY_SLOTS];
    struct {
        _Atomic uint64_t *total;
        uint64_t count;
    } leaving[BIS_TALLY_BATCH];
    uint32_t leaving_count;
} bis_tally_cache;

typedef struct {
    bis_model model;
    uint32_t *first_column; /* for each size; a class's column is that plus its |N(gamma)| */
    _Atomic uint64_t *_Atomic *columns;
    bis_tally_cache **caches;
    bis_kp_reach **reaches;
    bis_pool pool;
} bis_tally;

/* The model's size cap must be at most n. Clear the tally after a failure too. */
bis_status bis_tally_init(bis_tally *tally, const bis_model *model, bis_context *context);
void bis_tally_clear(bis_tally *tally);

void bis_tally_evict(const bis_tally *tally, bis_tally_cache *cache, bis_tally_slot *slot);

static inline uint32_t bis_tally_column(const bis_tally *tally, uint32_t size,
                                        uint32_t neighborhood_size) {
    return tally->first_column[size] + neighborhood_size;
}

static inline void bis_tally_add(const bis_tally *tally, bis_tally_cache *cache, uint32_t column,
                                 bis_tally_plane plane, uint32_t vertex, uint64_t count) {
    const uint32_t n = tally->model.graph->n;
    const uint32_t place = plane * n + vertex;
    bis_tally_slot *slot =
        &cache->slots[(column * (BIS_TALLY_PLANES * n | 1) + place) % BIS_TALLY_SLOTS];
    if (slot->place != place || slot->column != column) {
        bis_tally_evict(tally, cache, slot);
        *slot = (bis_tally_slot){column, place, 0};
    }
    slot->count += count;
}

/* Turns the tally into classes and sums. `spread` says whether the third plane was used. */
bis_status bis_tally_finish(bis_kp_counts *counts, const bis_tally *tally, bool spread);

#endif
