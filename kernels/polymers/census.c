#include "kernels/polymers/census.h"

#include "kernels/core/memory.h"

#include <stdlib.h>
#include <string.h>

static int compare_rows(const void *left, const void *right) {
    const uint32_t *a = ((const bis_census_row *)left)->key;
    const uint32_t *b = ((const bis_census_row *)right)->key;
    size_t i = 0;
    while (i + 1 < BIS_CENSUS_MAX_KEY && a[i] == b[i]) {
        i++;
    }
    return (a[i] > b[i]) - (a[i] < b[i]);
}

static void copy_rows(bis_census *census, const bis_table *table, bis_context *context) {
    for (uint32_t i = 0; i < table->size; i++) {
        bis_census_row *row = &census->rows[census->length];
        row->count = table->entries[i].count;
        memcpy(row->key, bis_table_key(table, i), census->key_length * sizeof *row->key);
        census->length += row->count != 0;
        if (__builtin_add_overflow(census->total, row->count, &census->total)) {
            bis_fail(context, BIS_OVERFLOW, "the number of sets outgrew 64 bits");
        }
    }
    qsort(census->rows, census->length, sizeof *census->rows, compare_rows);
}

bis_status bis_census_init(bis_census *census, bis_table *tables, uint32_t table_count,
                           uint32_t key_length, bis_context *context) {
    *census = (bis_census){.key_length = key_length};
    for (uint32_t i = 1; i < table_count; i++) {
        bis_table_absorb(&tables[0], &tables[i], context);
    }
    if (bis_status_of(context) == BIS_OK) {
        census->rows = bis_alloc(context, tables[0].size, sizeof *census->rows);
    }
    if (census->rows != NULL) {
        copy_rows(census, &tables[0], context);
    }
    bis_table_clear(&tables[0]);
    if (bis_status_of(context) != BIS_OK) {
        bis_census_clear(census);
    }
    return bis_status_of(context);
}

void bis_census_clear(bis_census *census) {
    bis_free(census->rows);
    *census = (bis_census){0};
}
