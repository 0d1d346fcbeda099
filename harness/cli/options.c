#include "harness/cli/options.h"

#include "harness/cli/lambda_list.h"
#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"

#include <stdlib.h>
#include <string.h>

/* The command's table and then the shared one; NULL after the last. */
static const option_spec *spec_at(const option_spec *const *own, size_t index) {
    for (; own != NULL && *own != NULL; own++) {
        if (index-- == 0) {
            return *own;
        }
    }
    return shared_options[index];
}

const option_spec *option_find(const option_spec *const *own, const char *name) {
    size_t index = 0;
    while (spec_at(own, index) != NULL && strcmp(spec_at(own, index)->name, name) != 0) {
        index++;
    }
    return spec_at(own, index);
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
        for (size_t i = 0; spec_at(set->own, i) != NULL; i++) {
            suggestion_offer(&nearest, spec_at(set->own, i)->name);
        }
        return bis_fail(context, BIS_INVALID, "unknown option '%.60s'%s", name, nearest.hint);
    }
    if (spec == &lambda_option) {
        set->lambda_list = strchr(value, ',') != NULL ? value : NULL;
    }
    if (spec == &lambda_option && set->lambda_list != NULL) {
        return set->takes_lambda_list
                   ? lambda_list_check(value, context)
                   : bis_fail(context, BIS_INVALID,
                              "--lambda: '%.60s' is a list, and one number is needed here; the "
                              "commands count, series and kp take a list",
                              value);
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
static const char *split_option(char *name, size_t size, const option_spec *const *own,
                                const char *word) {
    if (word[1] != '-') {
        const option_spec *spec = spec_at(own, 0);
        for (size_t i = 1; spec != NULL && (spec->letter != word[1] || word[2] != '\0'); i++) {
            spec = spec_at(own, i);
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

bool option_given(const options *set, const option_spec *option) {
    return place_of(set, option->name) < set->given_count;
}

static const option_spec *spec_in_force(const options *set, const option_spec *option) {
    const option_spec *found = option_find(set->own, option->name);
    return found != NULL ? found : option;
}

const char *option_text(const options *set, const option_spec *option) {
    const size_t place = place_of(set, option->name);
    return place < set->given_count ? set->given[place].value
                                    : spec_in_force(set, option)->fallback;
}

static void require_kind(const option_spec *spec, option_kind first, option_kind last) {
    if (spec->kind < first || spec->kind > last) {
        fprintf(stderr, "bisbench: internal error: --%s is read as the wrong kind\n", spec->name);
        abort();
    }
}

static option_value value_of(const options *set, const option_spec *option, option_kind first,
                             option_kind last) {
    const option_spec *spec = spec_in_force(set, option);
    require_kind(spec, first, last);
    option_value value = {.part = {0, 1}};
    const char *text = option_text(set, option);
    if (text != NULL) {
        bis_context unused = {0};
        option_value_parse(&value, spec, text, &unused);
    }
    return value;
}

bool option_flag(const options *set, const option_spec *option) {
    return value_of(set, option, OPTION_FLAG, OPTION_FLAG).whole != 0;
}

size_t option_choice(const options *set, const option_spec *option) {
    return value_of(set, option, OPTION_CHOICE, OPTION_CHOICE).whole;
}

uint64_t option_whole(const options *set, const option_spec *option) {
    return value_of(set, option, OPTION_WHOLE, OPTION_WHOLE).whole;
}

void option_rational(fmpq_t value, const options *set, const option_spec *option) {
    require_kind(spec_in_force(set, option), OPTION_RATIONAL, OPTION_POSITIVE);
    const char *text = option_text(set, option);
    bis_context unused = {0};
    bis_rational_parse(value, text != NULL ? text : "0", option->name, &unused);
}

double option_real(const options *set, const option_spec *option) {
    return value_of(set, option, OPTION_RATIONAL, OPTION_BYTES).real;
}

shard option_shard(const options *set, const option_spec *option) {
    return value_of(set, option, OPTION_SHARD, OPTION_SHARD).part;
}
