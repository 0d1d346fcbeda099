/* Allocation against a context's memory limit. A refusal fails the context and returns NULL. */
#ifndef BIS_CORE_MEMORY_H
#define BIS_CORE_MEMORY_H

#include "kernels/core/context.h"

BIS_BEGIN_DECLS

/* Zeroed, aligned to 64 bytes, and on cache lines of its own. It may outlive the context. */
void *bis_alloc(bis_context *context, size_t count, size_t size);
/* The same without zeroing, for scratch that is written before it is read. */
void *bis_alloc_unset(bis_context *context, size_t count, size_t size);
void bis_free(void *block);

/* Makes room for `needed` items in a growing array, which may start as NULL with capacity 0.
 * Returns the array, perhaps moved; or NULL, with the old one intact. */
void *bis_reserve(bis_context *context, void *array, size_t *capacity, size_t needed, size_t size);

/* Bytes still allowed. */
uint64_t bis_memory_left(const bis_context *context);

/* Blocks that are freed together: allocate them all, then test `failed` once. */
typedef struct {
    bis_context *context;
    void *newest;
    bool failed;
} bis_pool;

static inline bis_pool bis_pool_of(bis_context *context) {
    const bis_pool empty = {context, NULL, false};
    return empty;
}
void *bis_pool_alloc(bis_pool *pool, size_t count, size_t size);
void bis_pool_clear(bis_pool *pool);

/* Kept for compatibility: only bis_context_init() and bis_context_clear() need these. */
BIS_ATOMIC(uint64_t) *bis_ledger_open(void);
void bis_ledger_close(BIS_ATOMIC(uint64_t) *ledger);

BIS_END_DECLS

#endif
