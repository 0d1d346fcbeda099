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
    BIS_TALLY_DEFERRED,     /* by x: counts in the first two for all of N(N(x)) and N(x) */
    BIS_TALLY_PLANES
} bis_tally_plane;

enum { BIS_TALLY_SLOTS = 1 << 15, BIS_TALLY_BATCH = 64 };

typedef struct {
    uint64_t key; /* the column, then the place in it */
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

static inline uint32_t bis_tally_column(const bis_tally *tally, uint32_t size,
                                        uint32_t neighborhood_size) {
    return tally->first_column[size] + neighborhood_size;
}

/* One thread's way to one class. */
typedef struct {
    const bis_tally *tally;
    bis_tally_cache *cache;
    uint32_t column, n;
} bis_tally_writer;

static inline bis_tally_writer bis_tally_writer_for(const bis_tally *tally, uint32_t worker,
                                                    uint32_t size, uint32_t neighborhood_size) {
    return (bis_tally_writer){tally, tally->caches[worker],
                              bis_tally_column(tally, size, neighborhood_size),
                              tally->model.graph->n};
}

void bis_tally_evict(const bis_tally *tally, bis_tally_cache *cache, bis_tally_slot *slot);

static inline void bis_tally_add(bis_tally_writer to, bis_tally_plane plane, uint32_t vertex,
                                 uint64_t count) {
    const uint32_t place = plane * to.n + vertex;
    const uint64_t key = (uint64_t)to.column << 32 | place;
    const uint32_t offset = to.column * (BIS_TALLY_PLANES * to.n | 1);
    bis_tally_slot *slot = &to.cache->slots[(offset + place) % BIS_TALLY_SLOTS];
    if (slot->key != key) {
        bis_tally_evict(to.tally, to.cache, slot);
        slot->key = key;
    }
    slot->count += count;
}

/* Turns the tally into classes and sums. `deferred` says whether the third plane was used. */
bis_status bis_tally_finish(bis_kp_counts *counts, const bis_tally *tally, bool deferred);

#endif
