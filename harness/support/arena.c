#include "harness/support/arena.h"

#include "kernels/core/flint.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* Each allocation is a block of its own, so that a sanitizer still sees where it ends. */
struct arena_block {
    struct arena_block *older;
    json_t *kept;
    max_align_t bytes[];
};

void arena_clear(arena *memory) {
    while (memory->newest != NULL) {
        struct arena_block *block = memory->newest;
        memory->newest = block->older;
        json_decref(block->kept);
        flint_free(block);
    }
}

void *arena_allocate(arena *memory, size_t count, size_t size) {
    const bool fits = size == 0 || count <= SIZE_MAX / 2 / size;
    struct arena_block *block =
        flint_calloc(1, sizeof *block + (fits ? count * size : SIZE_MAX / 2));
    block->older = memory->newest;
    memory->newest = block;
    return block->bytes;
}

char *formatted(arena *memory, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = arena_allocate(memory, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

json_t *arena_keep(arena *memory, json_t *value) {
    arena_allocate(memory, 0, 0);
    memory->newest->kept = value;
    return value;
}

/* A list needs no capacity: it is full when its count is a power of two. */
void *list_with_room(arena *memory, void *items, size_t count, size_t item_size) {
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *larger = arena_allocate(memory, count > 0 ? 2 * count : 1, item_size);
    return count > 0 ? memcpy(larger, items, count * item_size) : larger;
}
