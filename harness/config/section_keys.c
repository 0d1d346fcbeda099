/* Sorts a section's keys into axes and settings, and checks every value. */
#include "harness/cli/help.h"
#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"
#include "harness/config/ini_text.h"
#include "harness/config/section.h"
#include "harness/runner/external.h"

#include <stdlib.h>
#include <string.h>

static const char *const SWEEP_KEYS[] = {"command", "graph",    "n",         "d",     "zip",
                                         "repeats", "min-time", "tolerance", "sizes", "check",
                                         "title",   "baseline", "bound",     "notes", NULL};

/* The items of a list, with ranges such as 1..4 written out. */
static json_t *read_list(const char *text, bis_context *context) {
    json_t *items = split_items(text, ",\n", context);
    json_t *values = json_array();
    FOR_EACH_ITEM(item, items) {
        char first[10] = "";
        char last[10] = "";
        char more = 0;
        if (sscanf(text_of(item), "%9[0-9]..%9[0-9]%c", first, last, &more) != 2) {
            json_array_append(values, item);
            continue;
        }
        const long from = strtol(first, NULL, 10);
        const long to = strtol(last, NULL, 10);
        if (to < from || (size_t)(to - from) + json_array_size(values) >= MAX_POINTS) {
            bis_fail(context, BIS_INVALID, "%s is not a range of 1 to %d values", text_of(item),
                     MAX_POINTS);
            break;
        }
        for (long value = from; value <= to; value++) {
            json_array_append_new(values, json_sprintf("%ld", value));
        }
    }
    json_decref(items);
    return values;
}

/* NULL unless the option can change what the command does in a sweep. */
static const option_spec *usable_option(const command *chosen, const char *key) {
    const option_spec *spec = option_find(chosen->own_options, key);
    if (strcmp(key, "min-time") == 0) {
        return &min_time_option;
    }
    if (spec == NULL || is_among(key, WORDS("json", "help", "version"))) {
        return NULL;
    }
    const bool is_own = spec != option_find(NULL, key);
    return is_own || strcmp(key, "variant") == 0 || command_shows_option(chosen, spec) ? spec
                                                                                       : NULL;
}

static bool is_option_of_some_kernel(const char *key) {
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->run_kernel != NULL && option_find(commands[i]->own_options, key) != NULL) {
            return true;
        }
    }
    return false;
}

static void refuse_key(const section *state, const char *key) {
    if (is_option_of_some_kernel(key)) {
        bis_fail(
            state->context, BIS_INVALID, "'%s' has no effect on %s%s", key, state->chosen->name,
            is_among(key, WORDS("alpha", "seed")) ? "; a family's keys start with graph." : "");
        return;
    }
    suggestion nearest = {.typed = key};
    for (const char *const *word = SWEEP_KEYS; *word != NULL; word++) {
        suggestion_offer(&nearest, *word);
    }
    const option_spec *const *tables[] = {shared_options, state->chosen->own_options};
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; tables[i] != NULL && tables[i][j] != NULL; j++) {
            suggestion_offer(&nearest, tables[i][j]->name);
        }
    }
    bis_fail(state->context, BIS_INVALID, "unknown key '%s'%s", key, nearest.hint);
}

/* Flags and choices are respelt, so that equal points look equal. */
static void check_value(const section *state, const option_spec *spec, json_t *item) {
    const char *text = text_of(item);
    option_value value;
    if (strcmp(text, "-") == 0 ||
        option_value_parse(&value, spec, text, state->context) != BIS_OK) {
        return;
    }
    if (spec->kind == OPTION_FLAG) {
        json_string_set(item, value.whole != 0 ? "true" : "false");
    } else if (spec->kind == OPTION_CHOICE) {
        json_string_set(item, spec->choices[value.whole]);
    } else if (strcmp(spec->name, "variant") == 0 && !has_key(state->externals, text)) {
        command_check_variant(state->chosen, text, state->context);
    }
}

static json_t *with_all_variants(const command *chosen, json_t *listed) {
    json_t *names = json_array();
    FOR_EACH_ITEM(item, listed) {
        const bool all = strcmp(text_of(item), "all") == 0 && chosen->variant_name != NULL;
        for (size_t i = 0; all && chosen->variant_name(i) != NULL; i++) {
            add_text(names, chosen->variant_name(i));
        }
        if (!all) {
            json_array_append(names, item);
        }
    }
    json_decref(listed);
    return names;
}

static void read_option_axis(section *state, const char *key, const char *value) {
    const option_spec *spec = usable_option(state->chosen, key);
    if (spec == NULL) {
        if (!flag_at(json_object_get(state->keys, key), "inherited") ||
            !is_option_of_some_kernel(key)) {
            refuse_key(state, key);
        }
        return;
    }
    json_t *values = read_list(value, state->context);
    if (strcmp(key, "variant") == 0) {
        values = with_all_variants(state->chosen, values);
    }
    FOR_EACH_ITEM(item, values) {
        check_value(state, spec, item);
    }
    json_object_set_new(state->axes, key, values);
}

static void read_check(section *state, const char *option, const char *value) {
    const option_spec *spec = usable_option(state->chosen, option);
    if (spec == NULL) {
        refuse_key(state, option);
        return;
    }
    if (strcmp(value, "reference") == 0 && state->chosen->variant_name != NULL) {
        value = state->chosen->variant_name(0);
    }
    json_object_set_new(state->checks, option, json_string(value));
    check_value(state, spec, json_object_get(state->checks, option));
}

static void read_external(section *state, const char *name, const char *words) {
    bis_context unused = {0};
    if (name[0] == '\0' || command_check_variant(state->chosen, name, &unused) == BIS_OK) {
        bis_fail(state->context, BIS_INVALID, "an external program needs a name of its own");
    } else if (external_check_words(words, state->chosen, state->context) == BIS_OK) {
        json_object_set_new(state->externals, name, json_string(words));
    }
}

static void read_setting(section *state, const char *key, const char *value) {
    bis_context *context = state->context;
    if (is_among(key, WORDS("title", "notes", "baseline"))) {
        json_object_set_new(state->experiment, key, json_printable(value));
    } else if (strcmp(key, "bound") == 0) {
        json_object_set_new(state->experiment, key, read_terms(value, context));
    } else if (strcmp(key, "sizes") == 0) {
        state->sizes = split_items(value, ", \n", context);
    } else if (strcmp(key, "zip") == 0) {
        json_t *groups = split_items(value, ",\n", context);
        FOR_EACH_ITEM(group, groups) {
            json_array_append_new(state->zips, split_items(text_of(group), " ", context));
        }
        json_decref(groups);
    }
}

static void read_key(section *state, const char *key, const char *value) {
    const char *checked = strcmp(key, "check") == 0 ? "variant" : after_prefix(key, "check.");
    if (value[strspn(value, ", \n\"")] == '\0') {
        bis_fail(state->context, BIS_INVALID, "'%s' has no value", key);
    } else if (strcmp(key, "graph") == 0) {
        section_read_graphs(state, value);
    } else if (is_family_key(key) || after_prefix(key, "expect.") != NULL) {
        json_object_set_new(state->axes, key, read_list(value, state->context));
    } else if (after_prefix(key, "plot.") != NULL || after_prefix(key, "table.") != NULL) {
        section_read_view(state, key, value);
    } else if (checked != NULL) {
        read_check(state, checked, value);
    } else if (strcmp(key, "include") == 0) {
        bis_fail(state->context, BIS_INVALID, "include goes above the first section");
    } else if (is_among(key, SWEEP_KEYS) && strcmp(key, "min-time") != 0) {
        read_setting(state, key, value);
    } else if (after_prefix(key, "external.") == NULL) {
        read_option_axis(state, key, value);
    }
}

static void read_measurement(section *state) {
    options set = {.own = measurement_options};
    for (const char *const *key = WORDS("repeats", "tolerance"); *key != NULL; key++) {
        const char *value = section_visit(state, *key);
        if (value != NULL) {
            options_set(&set, *key, value, state->context);
        }
    }
    state->repeats = option_whole(&set, &sweep_repeats_option);
    json_object_set_new(state->experiment, "tolerance",
                        json_real(option_real(&set, &tolerance_option)));
}

/* A missing key is most often a misspelt one, whose line is the more useful place. */
static const char *required_value(section *state, const char *required) {
    FOR_EACH_KEY(key, has_key(state->keys, required) ? NULL : state->keys) {
        suggestion nearest = {.typed = key};
        suggestion_offer(&nearest, required);
        if (nearest.hint[0] != '\0' && !is_family_key(key)) {
            section_visit(state, key);
            bis_fail(state->context, BIS_INVALID, "unknown key '%s'%s", key, nearest.hint);
        }
    }
    if (!has_key(state->keys, required)) {
        bis_fail(state->context, BIS_INVALID, "[%s] has no '%s'",
                 text_at(state->experiment, "name"), required);
    }
    return section_visit(state, required);
}

void section_read_keys(section *state) {
    required_value(state, "graph");
    const char *name = required_value(state, "command");
    state->chosen = name != NULL ? command_find(name, state->context) : NULL;
    if (state->chosen == NULL) {
        return;
    }
    if (state->chosen->run_kernel == NULL) {
        bis_fail(state->context, BIS_INVALID, "%s is not a kernel, so it cannot be swept", name);
        return;
    }
    json_object_set_new(state->experiment, "command", json_string(name));
    FOR_EACH_KEY(key, state->keys) {
        if (after_prefix(key, "external.") != NULL) {
            read_external(state, after_prefix(key, "external."), section_visit(state, key));
        }
    }
    FOR_EACH_KEY(key, state->keys) {
        read_key(state, key, section_visit(state, key));
    }
    read_measurement(state);
}
