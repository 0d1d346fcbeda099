#include "harness/cli/options.h"

#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"

#include <string.h>

/* The rows of the command's table and then of the shared one; NULL after the last. */
static const option_spec *next_spec(const option_spec *own, const option_spec *spec) {
    spec = spec != NULL ? spec + 1 : own != NULL ? own : shared_options;
    if (spec->name != NULL) {
        return spec;
    }
    const option_spec *shared_end = shared_options;
    while (shared_end->name != NULL) {
        shared_end++;
    }
    return spec == shared_end ? NULL : shared_options;
}

const option_spec *option_find(const option_spec *own, const char *name) {
    const option_spec *spec = next_spec(own, NULL);
    while (spec != NULL && strcmp(spec->name, name) != 0) {
        spec = next_spec(own, spec);
    }
    return spec;
}

static size_t place_of(const options *set, const char *name) {
    size_t place = 0;
    while (place < set->given_count && strcmp(set->given[place].spec->name, name) != 0) {
        place++;
    }
    return place;
}

bis_status options_set(options *set, const char *name, const char *value, bis_context *context) {
    const option_spec *spec = option_find(set->own, name);
    if (spec == NULL) {
        suggestion nearest = {.typed = name};
        while ((spec = next_spec(set->own, spec)) != NULL) {
            suggestion_offer(&nearest, spec->name);
        }
        return bis_fail(context, BIS_INVALID, "unknown option '%.60s'%s", name, nearest.hint);
    }
    option_value parsed;
    if (option_value_parse(&parsed, spec, value, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const size_t place = place_of(set, name);
    if (place == MAX_OPTIONS) {
        return bis_fail(context, BIS_INVALID, "more than %d options", MAX_OPTIONS);
    }
    set->given[place].spec = spec;
    set->given[place].value = value;
    set->given_count += place == set->given_count;
    return BIS_OK;
}

/* Copies the name out of `--name`, `--name=value` or `-n`, and returns the value if it has one. */
static const char *split_option(char *name, size_t size, const option_spec *own, const char *word) {
    if (word[1] != '-') {
        const option_spec *spec = next_spec(own, NULL);
        while (spec != NULL && (spec->letter != word[1] || word[2] != '\0')) {
            spec = next_spec(own, spec);
        }
        snprintf(name, size, "%s", spec != NULL ? spec->name : word);
        return NULL;
    }
    const size_t length = strcspn(word + 2, "=");
    snprintf(name, size, "%.*s", (int)(length < size ? length : size), word + 2);
    return word[2 + length] == '=' ? word + 3 + length : NULL;
}

bis_status options_parse(options *set, char **words, size_t count, bis_context *context) {
    set->operands = words;
    bool only_operands = false;
    for (size_t i = 0; i < count && bis_status_of(context) == BIS_OK; i++) {
        if (only_operands || words[i][0] != '-' || words[i][1] == '\0') {
            words[set->operand_count++] = words[i];
            continue;
        }
        if (strcmp(words[i], "--") == 0) {
            only_operands = true;
            continue;
        }
        char name[64];
        const char *value = split_option(name, sizeof name, set->own, words[i]);
        const option_spec *spec = option_find(set->own, name);
        if (value == NULL && spec != NULL && spec->kind != OPTION_FLAG) {
            if (++i == count) {
                return bis_fail(context, BIS_INVALID, "--%s needs a value", name);
            }
            value = words[i];
        }
        options_set(set, name, value != NULL ? value : "true", context);
    }
    return bis_status_of(context);
}

bool option_given(const options *set, const char *name) {
    return place_of(set, name) < set->given_count;
}

const char *option_text(const options *set, const char *name) {
    const size_t place = place_of(set, name);
    if (place < set->given_count) {
        return set->given[place].value;
    }
    const option_spec *spec = option_find(set->own, name);
    return spec == NULL ? NULL : spec->fallback;
}

static option_value value_of(const options *set, const char *name) {
    option_value value = {.part = {0, 1}};
    const char *text = option_text(set, name);
    if (text != NULL) {
        bis_context unused = {0};
        option_value_parse(&value, option_find(set->own, name), text, &unused);
    }
    return value;
}

bool option_flag(const options *set, const char *name) {
    return value_of(set, name).whole != 0;
}

size_t option_choice(const options *set, const char *name) {
    return value_of(set, name).whole;
}

uint64_t option_whole(const options *set, const char *name) {
    return value_of(set, name).whole;
}

void option_rational(fmpq_t value, const options *set, const char *name) {
    const char *text = option_text(set, name);
    bis_context unused = {0};
    bis_rational_parse(value, text != NULL ? text : "0", name, &unused);
}

double option_real(const options *set, const char *name) {
    return value_of(set, name).real;
}

shard option_shard(const options *set, const char *name) {
    return value_of(set, name).part;
}
