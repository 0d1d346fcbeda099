/* The weights of vertex sets met before. It forgets them all when it outgrows its budget. */
#ifndef BIS_EXACT_CACHE_H
#define BIS_EXACT_CACHE_H

#include "kernels/core/flint.h"
#include "kernels/core/table.h"

typedef struct {
    bis_table sets;
    fmpz *weights; /* by entry */
    size_t capacity;
    uint64_t bytes, budget;
} bis_weight_cache;

/* An empty cache, one of `sharers` that together keep to a small part of the memory left. */
bis_weight_cache bis_weight_cache_of(const bis_context *context, uint32_t sharers);

/* Vertices are in increasing order. */
bool bis_weight_cache_find(fmpz_t weight, const bis_weight_cache *cache, const uint32_t *vertices,
                           uint32_t count);
void bis_weight_cache_store(bis_weight_cache *cache, const uint32_t *vertices, uint32_t count,
                            const fmpz_t weight, bis_context *context);

/* Leaves it empty and usable. */
void bis_weight_cache_clear(bis_weight_cache *cache);

#endif
