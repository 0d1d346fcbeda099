#include "harness/support/texts.h"

#include "kernels/core/number.h"

#include <math.h>
#include <string.h>

bool same_text(const char *first, const char *second) {
    return first == NULL || second == NULL ? first == second : strcmp(first, second) == 0;
}

const char *or_empty(const char *text) {
    return text != NULL ? text : "";
}

const char *after_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

char *trim_blanks(char *text) {
    static const char BLANKS[] = " \t\r";
    size_t length = strlen(text);
    while (length > 0 && strchr(BLANKS, text[length - 1]) != NULL) {
        text[--length] = '\0';
    }
    return text + strspn(text, BLANKS);
}

const char *printable(arena *memory, const char *text) {
    json_t *if_utf8 = json_string(text);
    char *copy = formatted(memory, "%s", text);
    for (char *at = copy; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' || *at == '\x7f') {
            *at = ' ';
        } else if ((unsigned char)*at > 0x7f && if_utf8 == NULL) {
            *at = '?';
        }
    }
    json_decref(if_utf8);
    return copy;
}

double number_in_text(const char *text) {
    if (text == NULL || strpbrk(text, "0123456789") == NULL) {
        return NAN;
    }
    bis_context unused = {0};
    fmpq_t exact;
    fmpq_init(exact);
    const bool parsed = bis_rational_parse(exact, text, "", &unused) == BIS_OK;
    const double number = parsed ? bis_rational_to_double(exact) : NAN;
    fmpq_clear(exact);
    return number;
}

bool is_among(const char *word, const char *const *words) {
    while (*words != NULL && !same_text(*words, word)) {
        words++;
    }
    return *words != NULL;
}

size_t place_in(text_list list, const char *text) {
    size_t place = 0;
    while (place < list.count && !same_text(list.items[place], text)) {
        place++;
    }
    return place;
}

bool is_listed(text_list list, const char *text) {
    return place_in(list, text) < list.count;
}

size_t list_once(arena *memory, text_list *list, const char *text) {
    const size_t place = place_in(*list, text);
    if (place == list->count) {
        APPEND(memory, *list, text);
    }
    return place;
}

text_list split_items(arena *memory, const char *text, const char *separators,
                      bis_context *context) {
    text_list items = {0};
    char *item = arena_allocate(memory, strlen(text) + 1, 1);
    size_t length = 0;
    size_t depth = 0;
    bool quoted = false;
    for (const char *at = text;; at++) {
        if (*at == '\0' || (!quoted && depth == 0 && strchr(separators, *at) != NULL)) {
            item[length] = '\0';
            if (*trim_blanks(item) != '\0') {
                APPEND(memory, items, printable(memory, trim_blanks(item)));
            }
            length = 0;
        } else if (*at == '"') {
            quoted = !quoted;
        } else {
            depth += !quoted && *at == '(';
            depth -= !quoted && *at == ')' && depth > 0;
            item[length++] = *at;
        }
        if (*at == '\0') {
            break;
        }
    }
    if (quoted || depth > 0) {
        bis_fail(context, BIS_INVALID, "a %s is never closed", quoted ? "quote" : "parenthesis");
    }
    return items;
}

const char *pairs_get(text_pairs pairs, const char *key) {
    FOR_EACH(pair, pairs) {
        if (same_text(pair->key, key)) {
            return pair->value;
        }
    }
    return NULL;
}

void pairs_set(arena *memory, text_pairs *pairs, const char *key, const char *value) {
    FOR_EACH(pair, *pairs) {
        if (same_text(pair->key, key)) {
            pair->value = value;
            return;
        }
    }
    APPEND(memory, *pairs, (text_pair){key, value});
}

bool pairs_equal(text_pairs first, text_pairs second) {
    FOR_EACH(pair, first) {
        if (!same_text(pair->value, pairs_get(second, pair->key))) {
            return false;
        }
    }
    return first.count == second.count;
}

const char *pairs_text(arena *memory, text_pairs pairs) {
    size_t size = 1;
    FOR_EACH(pair, pairs) {
        size += strlen(pair->key) + strlen(pair->value) + strlen(" =");
    }
    char *text = arena_allocate(memory, size, 1);
    size_t used = 0;
    FOR_EACH(pair, pairs) {
        used += (size_t)snprintf(text + used, size - used, "%s%s=%s", used > 0 ? " " : "",
                                 pair->key, pair->value);
    }
    return text;
}
