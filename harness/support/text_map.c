#include "harness/support/text_map.h"

#include "kernels/core/flint.h"

#include <search.h>
#include <string.h>

typedef struct {
    const char *key; /* in the tree, it follows the entry in one block */
    void *value;
} entry;

static int compare_keys(const void *first, const void *second) {
    return strcmp(((const entry *)first)->key, ((const entry *)second)->key);
}

void *text_map_get(const text_map *map, const char *key) {
    entry *const *found = tfind(&(entry){.key = key}, &map->root, compare_keys);
    return found != NULL ? (*found)->value : NULL;
}

void text_map_set(text_map *map, const char *key, void *value) {
    const size_t size = strlen(key) + 1;
    entry *made = flint_malloc(sizeof *made + size);
    made->key = memcpy(made + 1, key, size);
    entry **standing = tsearch(made, &map->root, compare_keys);
    if (standing == NULL) {
        flint_abort();
    }
    (*standing)->value = value;
    if (*standing != made) {
        flint_free(made);
    }
}

void text_map_clear(text_map *map) {
    tdestroy(map->root, flint_free);
    map->root = NULL;
}
