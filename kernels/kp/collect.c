#include "kernels/core/parallel.h"
#include "kernels/core/table.h"
#include "kernels/kp/variants.h"

#include <stdlib.h>
#include <string.h>

/* A key is a row without its subject; the entry's count is the first subject with that key. */
typedef struct {
    _Alignas(64) bis_table table;
    uint64_t *row;
    uint32_t *key;
} row_store;

typedef struct {
    row_store *stores;
    size_t row_length;
    bis_kp_row_filler fill;
    void *state;
    bis_context *context;
} collection;

static void keep_first(bis_table *table, const uint32_t *key, uint32_t length, uint64_t subject,
                       bis_context *context) {
    const uint32_t known = table->size;
    const uint32_t entry = bis_table_insert(table, key, length, context);
    if (entry != BIS_NO_ENTRY && (entry == known || subject < table->entries[entry].count)) {
        table->entries[entry].count = subject;
    }
}

static void collect_subject(void *state, uint64_t subject, uint32_t worker) {
    const collection *all = state;
    row_store *store = &all->stores[worker];
    const size_t key_bytes = (all->row_length - 1) * sizeof *store->row;
    memset(store->row, 0, all->row_length * sizeof *store->row);
    all->fill(store->row, all->state, subject, worker);
    if (store->row[BIS_KP_SUBJECT_SIZE] != 0) {
        memcpy(store->key, store->row + BIS_KP_SUBJECT_SIZE, key_bytes);
        keep_first(&store->table, store->key, (uint32_t)(key_bytes / sizeof *store->key), subject,
                   all->context);
    }
}

static int compare_subjects(const void *left, const void *right) {
    const uint64_t a = ((const uint64_t *)left)[BIS_KP_SUBJECT];
    const uint64_t b = ((const uint64_t *)right)[BIS_KP_SUBJECT];
    return (a > b) - (a < b);
}

static void merge_stores(bis_kp_sums *sums, const collection *all, bis_context *context) {
    bis_table *merged = &all->stores[0].table;
    for (uint32_t worker = 1; worker < context->threads; worker++) {
        const bis_table *table = &all->stores[worker].table;
        for (uint32_t entry = 0; entry < table->size; entry++) {
            keep_first(merged, bis_table_key(table, entry), table->entries[entry].length,
                       table->entries[entry].count, context);
        }
    }
    const size_t row_bytes = all->row_length * sizeof *sums->rows;
    sums->rows = bis_alloc(context, merged->size, row_bytes);
    if (sums->rows == NULL) {
        return;
    }
    sums->count = merged->size;
    for (uint32_t entry = 0; entry < merged->size; entry++) {
        uint64_t *row = sums->rows + entry * all->row_length;
        row[BIS_KP_SUBJECT] = merged->entries[entry].count;
        memcpy(row + BIS_KP_SUBJECT_SIZE, bis_table_key(merged, entry), row_bytes - sizeof *row);
    }
    qsort(sums->rows, sums->count, row_bytes, compare_subjects);
}

bis_status bis_kp_collect(bis_kp_sums *sums, size_t row_length, uint64_t subject_count,
                          bis_kp_row_filler fill, void *state, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    collection all = {bis_pool_alloc(&pool, context->threads, sizeof(row_store)), row_length, fill,
                      state, context};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        all.stores[worker].row = bis_pool_alloc(&pool, row_length, sizeof(uint64_t));
        all.stores[worker].key = bis_pool_alloc(&pool, row_length, sizeof(uint64_t));
    }
    if (!pool.failed) {
        if (bis_parallel_for(subject_count, collect_subject, &all, context) == BIS_OK) {
            merge_stores(sums, &all, context);
        }
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            bis_table_clear(&all.stores[worker].table);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
