#include "kernels/core/table.h"

#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <string.h>

static uint32_t hash_of(const uint32_t *key, uint32_t length) {
    uint64_t hash = length;
    for (uint32_t i = 0; i < length; i++) {
        hash = ((hash << 23 | hash >> 41) ^ key[i]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return (uint32_t)bis_mix(hash);
}

/* The slot that holds the key, or the empty one where it belongs. */
static size_t probe(const bis_table *table, const uint32_t *key, uint32_t length, uint32_t hash) {
    const size_t mask = table->slot_count - 1;
    size_t slot = hash & mask;
    for (; table->slots[slot] != 0; slot = (slot + 1) & mask) {
        const bis_table_entry *entry = &table->entries[table->slots[slot] - 1];
        if (entry->hash == hash && entry->length == length &&
            (length == 0 || memcmp(table->words + entry->start, key, length * sizeof *key) == 0)) {
            break;
        }
    }
    return slot;
}

static bool grow_slots(bis_table *table, bis_context *context) {
    if (table->size >= UINT32_MAX / 4) {
        bis_fail(context, BIS_NO_MEMORY, "a table outgrew 2^30 entries");
        return false;
    }
    const size_t count = table->slot_count == 0 ? 64 : 2 * table->slot_count;
    uint32_t *slots = bis_alloc(context, count, sizeof *slots);
    if (slots == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < table->size; i++) {
        size_t slot = table->entries[i].hash & (count - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (count - 1);
        }
        slots[slot] = i + 1;
    }
    bis_free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    return true;
}

uint32_t bis_table_insert(bis_table *table, const uint32_t *key, uint32_t length,
                          bis_context *context) {
    if (2 * (size_t)table->size >= table->slot_count && !grow_slots(table, context)) {
        return BIS_NO_ENTRY;
    }
    const uint32_t hash = hash_of(key, length);
    const size_t slot = probe(table, key, length, hash);
    if (table->slots[slot] != 0) {
        return table->slots[slot] - 1;
    }
    bis_table_entry *entries = bis_reserve(context, table->entries, &table->entry_capacity,
                                           (size_t)table->size + 1, sizeof *entries);
    if (entries == NULL) {
        return BIS_NO_ENTRY;
    }
    table->entries = entries;
    uint32_t *words = bis_reserve(context, table->words, &table->word_capacity,
                                  table->word_count + length, sizeof *words);
    if (words == NULL) {
        return BIS_NO_ENTRY;
    }
    table->words = words;
    if (length != 0) {
        memcpy(words + table->word_count, key, length * sizeof *key);
    }
    entries[table->size] = (bis_table_entry){0, table->word_count, length, hash};
    table->word_count += length;
    table->slots[slot] = ++table->size;
    return table->size - 1;
}

uint32_t bis_table_find(const bis_table *table, const uint32_t *key, uint32_t length) {
    /* An empty slot holds 0, which wraps to BIS_NO_ENTRY. */
    return table->size == 0 ? BIS_NO_ENTRY
                            : table->slots[probe(table, key, length, hash_of(key, length))] - 1;
}

void bis_table_add(bis_table *table, const uint32_t *key, uint32_t length, uint64_t count,
                   bis_context *context) {
    const uint32_t entry = bis_table_insert(table, key, length, context);
    if (entry != BIS_NO_ENTRY &&
        __builtin_add_overflow(table->entries[entry].count, count, &table->entries[entry].count)) {
        bis_fail(context, BIS_OVERFLOW, "a count outgrew 64 bits");
    }
}

void bis_table_absorb(bis_table *table, bis_table *from, bis_context *context) {
    uint64_t polls = 0;
    for (uint32_t i = 0; i < from->size && !bis_poll(context, &polls); i++) {
        bis_table_add(table, bis_table_key(from, i), from->entries[i].length,
                      from->entries[i].count, context);
    }
    bis_table_clear(from);
}

void bis_table_clear(bis_table *table) {
    bis_free(table->entries);
    bis_free(table->words);
    bis_free(table->slots);
    *table = (bis_table){0};
}
