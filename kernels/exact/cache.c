#include "kernels/exact/cache.h"

#include "kernels/core/memory.h"

/* Growing arrays hold up to three times their contents, so the share is a small one. */
enum { SHARE_OF_MEMORY = 16, MOST_BYTES = 1 << 27, BYTES_PER_ENTRY = 64 };

bis_weight_cache bis_weight_cache_of(const bis_context *context, uint32_t sharers) {
    const uint64_t share = bis_memory_left(context) / SHARE_OF_MEMORY;
    return (bis_weight_cache){.budget = (share < MOST_BYTES ? share : MOST_BYTES) / sharers};
}

bool bis_weight_cache_find(fmpz_t weight, const bis_weight_cache *cache, const uint32_t *vertices,
                           uint32_t count) {
    const uint32_t entry = bis_table_find(&cache->sets, vertices, count);
    if (entry != BIS_NO_ENTRY) {
        fmpz_set(weight, cache->weights + entry);
    }
    return entry != BIS_NO_ENTRY;
}

void bis_weight_cache_store(bis_weight_cache *cache, const uint32_t *vertices, uint32_t count,
                            const fmpz_t weight, bis_context *context) {
    const uint64_t bytes = BYTES_PER_ENTRY + count * sizeof *vertices + fmpz_bits(weight) / 8;
    if (bytes > cache->budget) {
        return;
    }
    if (cache->bytes + bytes > cache->budget) {
        bis_weight_cache_clear(cache);
    }
    fmpz *weights = bis_reserve(context, cache->weights, &cache->capacity,
                                (size_t)cache->sets.size + 1, sizeof *weights);
    if (weights == NULL) {
        return;
    }
    cache->weights = weights;
    const uint32_t entry = bis_table_insert(&cache->sets, vertices, count, context);
    if (entry != BIS_NO_ENTRY) {
        fmpz_set(weights + entry, weight);
        cache->bytes += bytes;
    }
}

void bis_weight_cache_clear(bis_weight_cache *cache) {
    for (uint32_t entry = 0; entry < cache->sets.size; entry++) {
        fmpz_clear(cache->weights + entry);
    }
    bis_free(cache->weights);
    bis_table_clear(&cache->sets);
    *cache = (bis_weight_cache){.budget = cache->budget};
}
