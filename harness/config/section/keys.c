#include "harness/config/section/keys.h"

#include "harness/cli/help.h"
#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"
#include "harness/config/placeholders.h"
#include "harness/config/ranges.h"
#include "harness/config/section/graphs.h"
#include "harness/config/section/views.h"

#include <string.h>

static const char *const SWEEP_KEYS[] = {
    "command", "graph", "n",     "d",        "zip",   "repeats", "min-time",      "tolerance",
    "sizes",   "check", "title", "baseline", "bound", "notes",   "approx-factor", NULL};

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

/* Flags and choices come back respelt, so that equal points look equal. */
static const char *checked_value(const section *state, const option_spec *spec, const char *text) {
    option_value value;
    if (same_text(text, "-") || option_value_parse(&value, spec, text, state->context) != BIS_OK) {
        return text;
    }
    if (spec->kind == OPTION_FLAG) {
        return value.whole != 0 ? "true" : "false";
    }
    if (spec->kind == OPTION_CHOICE) {
        return spec->choices[value.whole];
    }
    if (same_text(spec->name, "variant") && pairs_get(state->externals, text) == NULL) {
        command_check_variant(state->chosen, text, state->context);
    }
    return text;
}

static text_list with_all_variants(const section *state, text_list listed) {
    const command *chosen = state->chosen;
    text_list names = {0};
    FOR_EACH(item, listed) {
        const bool all = same_text(*item, "all") && chosen->variant_name != NULL;
        for (size_t i = 0; all && chosen->variant_name(i) != NULL; i++) {
            list_once(state->memory, &names, chosen->variant_name(i));
        }
        if (!all) {
            APPEND(state->memory, names, *item);
        }
    }
    return names;
}

static void read_option_axis(section *state, const char *key, const char *value) {
    const option_spec *spec = usable_option(state->chosen, key);
    if (spec == NULL) {
        if (!section_inherits(state, key) || !is_option_of_some_kernel(key)) {
            refuse_key(state, key);
        }
        APPEND(state->memory, state->dropped_keys, key);
        return;
    }
    text_list values = read_list(state->memory, value, state->context);
    if (same_text(key, "variant")) {
        values = with_all_variants(state, values);
    }
    FOR_EACH(item, values) {
        *item = checked_value(state, spec, *item);
    }
    section_add_axis(state, key, values);
}

static void read_check(section *state, const char *option, const char *value) {
    const option_spec *spec = usable_option(state->chosen, option);
    if (spec == NULL) {
        refuse_key(state, option);
        return;
    }
    if (same_text(value, "reference") && state->chosen->variant_name != NULL) {
        value = state->chosen->variant_name(0);
    }
    pairs_set(state->memory, &state->checks, option, checked_value(state, spec, value));
}

static void read_external(section *state, const char *name, const char *words) {
    bis_context unused = {0};
    if (name[0] == '\0' || command_check_variant(state->chosen, name, &unused) == BIS_OK) {
        bis_fail(state->context, BIS_INVALID, "an external program needs a name of its own");
    } else if (check_program_words(words, state->chosen, state->context) == BIS_OK) {
        pairs_set(state->memory, &state->externals, name, words);
    }
}

static void read_setting(section *state, const char *key, const char *value) {
    arena *memory = state->memory;
    if (same_text(key, "title")) {
        state->experiment.title = printable(memory, value);
    } else if (same_text(key, "notes")) {
        state->experiment.notes = printable(memory, value);
    } else if (same_text(key, "baseline")) {
        state->experiment.baseline = printable(memory, value);
    } else if (same_text(key, "bound")) {
        state->experiment.bounds = section_read_expressions(state, value);
    } else if (same_text(key, "sizes")) {
        state->sizes = split_items(memory, value, ", \n", state->context);
    } else if (same_text(key, "zip")) {
        const text_list groups = split_items(memory, value, ",\n", state->context);
        FOR_EACH(group, groups) {
            APPEND(memory, state->zips, split_items(memory, *group, " ", state->context));
        }
    }
}

static void read_key(section *state, const char *key, const char *value) {
    const char *checked = strcmp(key, "check") == 0 ? "variant" : after_prefix(key, "check.");
    if (value[strspn(value, ", \n\"")] == '\0') {
        bis_fail(state->context, BIS_INVALID, "'%s' has no value", key);
    } else if (strcmp(key, "graph") == 0) {
        section_read_graphs(state, value);
    } else if (is_family_key(key) || after_prefix(key, "expect.") != NULL) {
        section_add_axis(state, key, read_list(state->memory, value, state->context));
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
    for (const char *const *key = WORDS("repeats", "tolerance", "approx-factor"); *key != NULL;
         key++) {
        const char *value = section_visit(state, *key);
        if (value != NULL) {
            options_set(&set, *key, value, state->context);
        }
    }
    state->repeats = (int64_t)option_whole(&set, &sweep_repeats_option);
    state->experiment.tolerance = option_real(&set, &tolerance_option);
    if (option_given(&set, &approx_factor_option)) {
        state->experiment.approx_factor = option_real(&set, &approx_factor_option);
    }
    if (state->experiment.approx_factor < 1) {
        bis_fail(state->context, BIS_INVALID,
                 "approx-factor must be at least 1: it is 1 + epsilon, not epsilon");
    }
}

/* A missing key is most often a misspelt one, whose line is the more useful place. */
static const char *required_value(section *state, const char *required) {
    if (ini_key_named(state->keys, required) != NULL) {
        return section_visit(state, required);
    }
    FOR_EACH(key, state->keys) {
        suggestion nearest = {.typed = key->name};
        suggestion_offer(&nearest, required);
        if (nearest.hint[0] != '\0' && !is_family_key(key->name)) {
            section_visit(state, key->name);
            bis_fail(state->context, BIS_INVALID, "unknown key '%s'%s", key->name, nearest.hint);
        }
    }
    bis_fail(state->context, BIS_INVALID, "[%s] has no '%s'", state->experiment.name, required);
    return NULL;
}

static bool hands_over(section *state) {
    const option_spec *flag = state->chosen->handover_flag;
    const char *text = flag != NULL ? section_visit(state, flag->name) : NULL;
    bis_context unused = {0};
    option_value value;
    return text != NULL && option_value_parse(&value, flag, text, &unused) == BIS_OK &&
           value.whole != 0;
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
    state->chosen = hands_over(state) ? state->chosen->handover : state->chosen;
    state->experiment.command = state->chosen->name;
    FOR_EACH(key, state->keys) {
        const char *program = after_prefix(key->name, "external.");
        if (program != NULL) {
            read_external(state, program, section_visit(state, key->name));
        }
    }
    FOR_EACH(key, state->keys) {
        read_key(state, key->name, section_visit(state, key->name));
    }
    read_measurement(state);
}
