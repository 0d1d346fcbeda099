#include "harness/report/pool.h"

#include <flint/flint.h>
#include <string.h>

struct pool_block {
    struct pool_block *older;
    max_align_t contents[];
};

void *pool_allocate(pool *memory, size_t count, size_t size) {
    struct pool_block *block = flint_calloc(1, sizeof *block + count * size);
    block->older = memory->newest;
    memory->newest = block;
    return block->contents;
}

void pool_clear(pool *memory) {
    while (memory->newest != NULL) {
        struct pool_block *block = memory->newest;
        memory->newest = block->older;
        flint_free(block);
    }
}

/* A list's capacity is its count rounded up to a power of two. */
void *pool_make_room(pool *memory, void *items, size_t count, size_t size) {
    if (count == 0) {
        return pool_allocate(memory, 1, size);
    }
    const int is_full = (count & (count - 1)) == 0;
    return is_full ? memcpy(pool_allocate(memory, 2 * count, size), items, count * size) : items;
}
