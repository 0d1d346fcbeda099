#include "harness/config/section/section.h"

const char *section_visit(section *state, const char *key) {
    const ini_key *entry = ini_key_named(state->keys, key);
    if (entry == NULL) {
        return NULL;
    }
    if (bis_status_of(state->context) == BIS_OK) {
        state->line = entry->line;
    }
    return entry->value;
}

bool section_inherits(const section *state, const char *key) {
    const ini_key *entry = ini_key_named(state->keys, key);
    return entry != NULL && entry->inherited;
}

text_list section_axis(const section *state, const char *key) {
    FOR_EACH(axis, state->axes) {
        if (same_text(axis->key, key)) {
            return axis->values;
        }
    }
    return (text_list){0};
}

void section_add_axis(section *state, const char *key, text_list values) {
    APPEND(state->memory, state->axes, (sweep_axis){key, values});
}
