#include "kernels/containers/set_list.h"

#include "kernels/core/memory.h"

#include <stdlib.h>
#include <string.h>

static int compare_sets(const void *left, const void *right) {
    const bis_set *a = left;
    const bis_set *b = right;
    for (uint32_t i = 0; i < a->size && i < b->size; i++) {
        if (a->members[i] != b->members[i]) {
            return a->members[i] < b->members[i] ? -1 : 1;
        }
    }
    return (a->size > b->size) - (a->size < b->size);
}

bis_status bis_set_list_init(bis_set_list *list, const bis_table *tables, uint32_t table_count,
                             bis_context *context) {
    size_t count = 0;
    size_t words = 0;
    for (uint32_t t = 0; t < table_count; t++) {
        count += tables[t].size;
        words += tables[t].word_count;
    }
    *list = (bis_set_list){.sets = bis_alloc(context, count, sizeof *list->sets),
                           .storage = bis_alloc(context, words, sizeof *list->storage)};
    if (list->sets == NULL || list->storage == NULL) {
        bis_set_list_clear(list);
        return BIS_NO_MEMORY;
    }
    uint32_t *next = list->storage;
    for (uint32_t t = 0; t < table_count; t++) {
        for (uint32_t entry = 0; entry < tables[t].size; entry++) {
            const uint32_t size = tables[t].entries[entry].length;
            memcpy(next, bis_table_key(&tables[t], entry), size * sizeof *next);
            list->sets[list->count++] = (bis_set){next, size};
            next += size;
        }
    }
    qsort(list->sets, count, sizeof *list->sets, compare_sets);
    return BIS_OK;
}

void bis_set_list_clear(bis_set_list *list) {
    bis_free(list->sets);
    bis_free(list->storage);
    *list = (bis_set_list){0};
}
