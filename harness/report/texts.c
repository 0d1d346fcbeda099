#include "harness/report/texts.h"

#include "harness/config/ini_text.h"

#include <stdarg.h>
#include <stdio.h>

const char *formatted(pool *memory, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = pool_allocate(memory, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

const char *joined(pool *memory, const char *first, const char *separator, const char *second) {
    if (first[0] == '\0' || second[0] == '\0') {
        return first[0] == '\0' ? second : first;
    }
    return formatted(memory, "%s%s%s", first, separator, second);
}

const char *printable(pool *memory, const char *text) {
    json_t *string = json_printable(text);
    const char *copy = formatted(memory, "%s", text_of(string));
    json_decref(string);
    return copy;
}

static size_t place_in(text_list list, const char *text) {
    size_t place = 0;
    while (place < list.count && !same_text(list.items[place], text)) {
        place++;
    }
    return place;
}

bool is_listed(text_list list, const char *text) {
    return place_in(list, text) < list.count;
}

size_t list_once(pool *memory, text_list *list, const char *text) {
    const size_t place = place_in(*list, text);
    if (place == list->count) {
        APPEND(memory, *list, text);
    }
    return place;
}

text_list split_words(pool *memory, const char *text, const char *separators,
                      bis_context *context) {
    text_list words = {0};
    json_t *items = split_items(text, separators, context);
    FOR_EACH_ITEM(item, items) {
        APPEND(memory, words, formatted(memory, "%s", text_of(item)));
    }
    json_decref(items);
    return words;
}

text_list list_without(pool *memory, text_list list, text_list unwanted) {
    text_list rest = {0};
    FOR_EACH_TEXT(text, list) {
        if (!is_listed(unwanted, text)) {
            APPEND(memory, rest, text);
        }
    }
    return rest;
}

text_list list_without_one(pool *memory, text_list list, const char *unwanted) {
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

size_t index_once(pool *memory, text_index *index, const char *text) {
    if (2 * index->texts.count >= index->slot_count) {
        index->slot_count = 4 * (index->texts.count + 1);
        index->slots = pool_allocate(memory, index->slot_count, sizeof *index->slots);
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
