#include "kernels/core/memory.h"

#include "kernels/core/ledger.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { LINE = 64 };
static const double MOST_MEBIBYTES = 0x1p40; /* well short of overflowing a size_t */

typedef struct {
    void *base;
    void *older; /* in its pool */
    _Atomic uint64_t *ledger;
    uint64_t bytes;
} block_header;

static block_header *header_of(void *block) {
    return (block_header *)block - 1;
}

uint64_t bis_memory_left(const bis_context *context) {
    const uint64_t used = context->ledger == NULL ? UINT64_MAX : *context->ledger;
    return used < context->memory_limit ? context->memory_limit - used : 0;
}

/* Kernels reach into large arrays at random, and would spend much of their time on page tables. */
static void ask_for_huge_pages(char *base, size_t bytes) {
#ifdef MADV_HUGEPAGE
    enum { HUGE_PAGE = 1 << 21 };
    const size_t lead = HUGE_PAGE - (uintptr_t)base % HUGE_PAGE;
    if (bytes >= lead + HUGE_PAGE) {
        madvise(base + lead, (bytes - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#endif
    (void)base, (void)bytes;
}

static void *allocate(bis_context *context, size_t count, size_t size, bool zeroed) {
    const double mebibytes = (double)count * (double)size / (1 << 20);
    const size_t bytes = count * size + (size_t)3 * LINE;
    if (mebibytes > MOST_MEBIBYTES || bytes < LINE || bytes > bis_memory_left(context)) {
        bis_fail(context, BIS_NO_MEMORY, "%.1f MiB more would pass the memory limit", mebibytes);
        return NULL;
    }
    /* calloc leaves large blocks untouched until they are used; aligned_alloc and memset do not. */
    char *base = zeroed ? calloc(bytes, 1) : malloc(bytes);
    if (base == NULL) {
        bis_fail(context, BIS_NO_MEMORY, "the system refused %.1f MiB of memory", mebibytes);
        return NULL;
    }
    ask_for_huge_pages(base, bytes);
    atomic_fetch_add(context->ledger, bytes);
    void *block = base + (size_t)2 * LINE - (uintptr_t)base % LINE;
    *header_of(block) = (block_header){base, NULL, context->ledger, bytes};
    return block;
}

void *bis_alloc(bis_context *context, size_t count, size_t size) {
    return allocate(context, count, size, true);
}

void *bis_alloc_unset(bis_context *context, size_t count, size_t size) {
    return allocate(context, count, size, false);
}

void bis_free(void *block) {
    if (block != NULL) {
        const block_header header = *header_of(block);
        free(header.base);
        bis_ledger_release(header.ledger, header.bytes);
    }
}

void *bis_reserve(bis_context *context, void *array, size_t *capacity, size_t needed, size_t size) {
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    const size_t doubled = 2 * *capacity + 8;
    const size_t grown = needed > doubled ? needed : doubled;
    void *moved = bis_alloc(context, grown, size);
    if (moved == NULL) {
        return NULL;
    }
    if (array != NULL) {
        memcpy(moved, array, *capacity * size);
        bis_free(array);
    }
    *capacity = grown;
    return moved;
}

void *bis_pool_alloc(bis_pool *pool, size_t count, size_t size) {
    void *block = pool->failed ? NULL : bis_alloc(pool->context, count, size);
    if (block == NULL) {
        pool->failed = true;
        return NULL;
    }
    header_of(block)->older = pool->newest;
    pool->newest = block;
    return block;
}

void bis_pool_clear(bis_pool *pool) {
    while (pool->newest != NULL) {
        void *older = header_of(pool->newest)->older;
        bis_free(pool->newest);
        pool->newest = older;
    }
}
