#include "harness/config/section/idle_axes.h"

#include "harness/config/placeholders.h"

#include <string.h>

/* "`command` ignores `options` when `key` has one of `values`, unless `unless_given` is given."
 * Each list has spaces between its words. "-" is an option that is left out and has no default,
 * and "*" is any value but that. A method that no row names is taken to read every option. */
typedef struct {
    const char *commands, *options, *key, *values, *unless_given;
} ignored_options;

static const ignored_options IGNORED[] = {
    {"polymers series sample", "alpha", "rule", "small all", NULL},
    {"kp", "alpha", "rule", "small all", "preset"},
    {"kp", "c5 plain-weights", "preset", "-", NULL},
    {"closure", "seed", "set", "*", NULL},
    {"containers", "lambda", "weights", "- false", NULL},
    {"containers", "alpha", "all-closed", "true", NULL},
    {"count", "eps", "method", "exact warmup", NULL},
    {"count", "delta seed", "method", "exact warmup bethe degrees", NULL},
    {"count", "order alpha", "method", "exact warmup bethe degrees", NULL},
    {"count", "rule form max-size proof", "method", "exact warmup containers bethe degrees", NULL},
    {"count", "sigma-steps", "method", "exact warmup bethe degrees", NULL},
    {"count", "shortcut exact-size", "method", "exact warmup expander bethe degrees", NULL},
    {"sample", "eps sweeps", "method", "exact", NULL},
    {"sample", "order max-size rule alpha", "method", "exact glauber", NULL},
};

static bool lists(const char *words, const char *word) {
    for (size_t length = 0; *words != '\0'; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == strlen(word) && strncmp(words, word, length) == 0) {
            return true;
        }
    }
    return false;
}

static const char *value_at(const section *state, const sweep_point *point, const char *key) {
    const char *given = pairs_get(point->parameters, key);
    const option_spec *option = option_find(state->chosen->own_options, key);
    return given != NULL ? given : option != NULL && option->fallback ? option->fallback : "-";
}

/* An external program knows only what its words tell it, and the graph. */
static bool reaches_program(const char *words, const char *key) {
    return has_placeholder(words, key) ||
           (same_text(key, "lambda") && has_placeholder(words, "cnf")) ||
           is_among(key, WORDS("variant", "time-limit", "memory-limit", "format", "read-as",
                               "header", "names", "columns", "complement", "double-cover"));
}

/* Such as "with rule = small"; NULL if the option has an effect at this point. */
static const char *why_ignored(const section *state, const sweep_point *point, const char *option) {
    if (point->plan.external != NULL) {
        return reaches_program(point->plan.external, option)
                   ? NULL
                   : "for a program whose words do not pass it on";
    }
    for (size_t i = 0; i < sizeof IGNORED / sizeof *IGNORED; i++) {
        const ignored_options *row = &IGNORED[i];
        const char *value = value_at(state, point, row->key);
        if (lists(row->commands, state->chosen->name) && lists(row->options, option) &&
            (same_text(row->values, "*") ? !same_text(value, "-") : lists(row->values, value)) &&
            pairs_get(point->parameters, row->unless_given) == NULL) {
            return same_text(value, "-")
                       ? formatted(state->memory, "without %s", row->key)
                       : formatted(state->memory, "with %s = %s", row->key, value);
        }
    }
    /* The other methods of `count` that read alpha use it for their containers. */
    const bool is_for_rule = same_text(state->chosen->name, "count") &&
                             same_text(option, "alpha") &&
                             same_text(value_at(state, point, "method"), "expander");
    const char *rule = value_at(state, point, "rule");
    return is_for_rule && !same_text(rule, "expanding")
               ? formatted(state->memory, "with method = expander and rule = %s", rule)
               : NULL;
}

/* NULL unless every timed point ignores the option. */
static const char *why_always_ignored(const section *state, const char *option) {
    const char *first = NULL;
    FOR_EACH(point, state->experiment.points) {
        const char *why = point->untimed ? first : why_ignored(state, point, option);
        if (why == NULL && !point->untimed) {
            return NULL;
        }
        first = first != NULL ? first : why;
    }
    return first;
}

void section_warn_of_idle_axes(section *state, const char *file) {
    FOR_EACH(axis, state->axes) {
        bool varies = false;
        FOR_EACH(value, axis->values) {
            varies = varies || !same_text(*value, axis->values.items[0]);
        }
        const bool is_option = option_find(state->chosen->own_options, axis->key) != NULL;
        const char *why = varies && is_option ? why_always_ignored(state, axis->key) : NULL;
        if (why != NULL) {
            APPEND(state->memory, state->experiment.warnings,
                   formatted(state->memory,
                             "%s, line %zu: the axis '%s' changes nothing in [%s]: it has no "
                             "effect %s",
                             file, ini_key_named(state->keys, axis->key)->line, axis->key,
                             state->experiment.name, why));
        }
    }
}
