#include "harness/config/placeholders.h"

#include <string.h>

/* Of the name, if a placeholder starts here; otherwise 0. */
static size_t placeholder_length(const char *at) {
    static const char NAME_BYTES[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789:_-";
    const size_t length = *at == '{' ? strspn(at + 1, NAME_BYTES) : 0;
    return length > 0 && at[length + 1] == '}' ? length : 0;
}

static const char *filled(arena *memory, const char *word, placeholder_value value_for,
                          void *state) {
    const char *done = "";
    const char *rest = word;
    for (const char *at = word; *at != '\0'; at++) {
        const size_t length = placeholder_length(at);
        if (length > 0) {
            const char *value = value_for(state, formatted(memory, "%.*s", (int)length, at + 1));
            done = formatted(memory, "%s%.*s%s", done, (int)(at - rest), rest, value);
            at += length + 1;
            rest = at + 1;
        }
    }
    return formatted(memory, "%s%s", done, rest);
}

text_list program_words(arena *memory, const char *text, placeholder_value value_for, void *state,
                        bis_context *context) {
    const text_list words = split_items(memory, text, " \n", context);
    FOR_EACH(word, words) {
        *word = filled(memory, *word, value_for, state);
    }
    return words;
}

typedef struct {
    const command *chosen;
    bis_context *context;
} name_check;

static const char *check_name(void *state, const char *name) {
    const name_check *check = state;
    if (after_prefix(name, "env:") == NULL &&
        option_find(check->chosen->own_options, name) == NULL &&
        !is_among(name, WORDS("cnf", "edges", "n", "d", "here", "tmp"))) {
        bis_fail(check->context, BIS_INVALID, "unknown placeholder {%.60s}", name);
    }
    return "";
}

bis_status check_program_words(const char *text, const command *chosen, bis_context *context) {
    arena scratch = {0};
    name_check check = {chosen, context};
    if (program_words(&scratch, text, check_name, &check, context).count == 0) {
        bis_fail(context, BIS_INVALID, "no program is named");
    }
    arena_clear(&scratch);
    return bis_status_of(context);
}

bool has_placeholder(const char *text, const char *name) {
    for (const char *at = text; (at = strchr(at, '{')) != NULL; at++) {
        if (placeholder_length(at) == strlen(name) && after_prefix(at + 1, name) != NULL) {
            return true;
        }
    }
    return false;
}
