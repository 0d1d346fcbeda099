/* A hash table that numbers distinct keys 0, 1, 2... in order of arrival, and keeps a 64-bit count
 * for each. Keys are arrays of 32-bit words and are compared whole. One thread at a time. */
#ifndef BIS_CORE_TABLE_H
#define BIS_CORE_TABLE_H

#include "kernels/core/context.h"

BIS_BEGIN_DECLS

#define BIS_NO_ENTRY UINT32_MAX

typedef struct {
    uint64_t count;
    uint64_t start; /* in `words` */
    uint32_t length;
    uint32_t hash;
} bis_table_entry;

/* A zeroed table is empty. */
typedef struct {
    uint32_t size;
    bis_table_entry *entries;
    uint32_t *words;
    uint32_t *slots; /* entry + 1, or 0 */
    size_t entry_capacity, word_count, word_capacity, slot_count;
} bis_table;

/* The key's entry, made with count 0 if it is new; BIS_NO_ENTRY if memory ran out. */
uint32_t bis_table_insert(bis_table *table, const uint32_t *key, uint32_t length,
                          bis_context *context);
uint32_t bis_table_find(const bis_table *table, const uint32_t *key, uint32_t length);

/* Adds to the key's count. Overflow fails the context. */
void bis_table_add(bis_table *table, const uint32_t *key, uint32_t length, uint64_t count,
                   bis_context *context);

/* Adds all of `from` to `table`, and clears `from`. */
void bis_table_absorb(bis_table *table, bis_table *from, bis_context *context);
void bis_table_clear(bis_table *table);

/* Valid until the next insertion. */
static inline const uint32_t *bis_table_key(const bis_table *table, uint32_t entry) {
    return table->words + table->entries[entry].start;
}

BIS_END_DECLS

#endif
