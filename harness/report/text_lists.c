#include "harness/report/text_lists.h"

#include "harness/support/digest.h"

const char *joined(arena *memory, const char *first, const char *separator, const char *second) {
    if (first[0] == '\0' || second[0] == '\0') {
        return first[0] == '\0' ? second : first;
    }
    return formatted(memory, "%s%s%s", first, separator, second);
}

text_list list_without(arena *memory, text_list list, text_list unwanted) {
    text_list rest = {0};
    FOR_EACH_TEXT(text, list) {
        if (!is_listed(unwanted, text)) {
            APPEND(memory, rest, text);
        }
    }
    return rest;
}

text_list list_without_one(arena *memory, text_list list, const char *unwanted) {
    return list_without(memory, list, (text_list){&unwanted, 1});
}

/* The text's own slot, or the empty one where it belongs. */
static size_t *slot_for(const text_index *index, const char *text) {
    size_t at = digest_bytes(text, strlen(text)) % index->slot_count;
    while (index->slots[at] != 0 && !same_text(index->texts.items[index->slots[at] - 1], text)) {
        at = (at + 1) % index->slot_count;
    }
    return &index->slots[at];
}

size_t index_find(const text_index *index, const char *text) {
    const size_t slot = index->slot_count > 0 ? *slot_for(index, text) : 0;
    return slot > 0 ? slot - 1 : index->texts.count;
}

size_t index_once(arena *memory, text_index *index, const char *text) {
    if (2 * index->texts.count >= index->slot_count) {
        index->slot_count = 4 * (index->texts.count + 1);
        index->slots = arena_allocate(memory, index->slot_count, sizeof *index->slots);
        FOR_EACH_TEXT(known, index->texts) {
            *slot_for(index, known) = known_place + 1;
        }
    }
    size_t *slot = slot_for(index, text);
    if (*slot == 0) {
        APPEND(memory, index->texts, text);
        *slot = index->texts.count;
    }
    return *slot - 1;
}
