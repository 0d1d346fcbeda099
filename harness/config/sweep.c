#include "harness/config/sweep.h"

#include "harness/config/section/idle_axes.h"
#include "harness/config/section/keys.h"
#include "harness/config/section/points.h"
#include "harness/config/section/views.h"
#include "harness/support/files.h"

#include <math.h>
#include <string.h>

typedef struct {
    const sweep_origin *origin;
    ini_keys defaults;
    text_list used_defaults; /* those that some section has taken, or replaced */
    sweep_file sweep;
    size_t line; /* where a failure is reported */
    arena *memory;
    bis_context *context;
} parser;

static ini_keys keys_in_force(const parser *state, const ini_section *source) {
    ini_keys keys = {0};
    FOR_EACH(key, source->keys) {
        APPEND(state->memory, keys, *key);
    }
    FOR_EACH(key, state->defaults) {
        if (ini_key_named(keys, key->name) == NULL && !same_text(key->name, "include")) {
            APPEND(state->memory, keys, (ini_key){key->name, key->value, key->line, true});
        }
    }
    FOR_EACH(pair, state->origin->overrides) {
        const ini_key given = {.name = pair->key, .value = pair->value, .line = source->line};
        ini_key *replaced = ini_key_named(keys, pair->key);
        if (replaced != NULL) {
            *replaced = given;
        } else {
            APPEND(state->memory, keys, given);
        }
    }
    return keys;
}

static void add_experiment(parser *state, const ini_section *source) {
    const sweep_origin *origin = state->origin;
    section made = {.folder = origin->folder,
                    .keys = keys_in_force(state, source),
                    .experiment = {.name = source->name,
                                   .sweep = printable(state->memory, base_name(origin->name)),
                                   .approx_factor = NAN},
                    .line = source->line,
                    .memory = state->memory,
                    .context = state->context};
    section_read_keys(&made);
    if (bis_status_of(state->context) == BIS_OK) {
        section_expand(&made);
    }
    section_check_views(&made);
    if (bis_status_of(state->context) == BIS_OK) {
        section_warn_of_idle_axes(&made, origin->name);
    }
    FOR_EACH(key, state->defaults) {
        if (!is_listed(made.dropped_keys, key->name)) {
            list_once(state->memory, &state->used_defaults, key->name);
        }
    }
    state->line = made.line;
    APPEND(state->memory, state->sweep.experiments, made.experiment);
}

/* A section drops a default that its command does not take, since it may be meant for another. */
static void warn_of_unused_defaults(parser *state) {
    FOR_EACH(key, state->defaults) {
        if (state->sweep.experiments.count > 0 && !is_listed(state->used_defaults, key->name)) {
            APPEND(state->memory, state->sweep.experiments.items[0].warnings,
                   formatted(state->memory,
                             "%s, line %zu: '%s' changes nothing: no section's command takes it",
                             state->origin->name, key->line, key->name));
        }
    }
}

static void read_sections(parser *state, ini_sections sections) {
    bis_context *context = state->context;
    state->defaults = sections.items[0].keys;
    FOR_EACH(key, state->defaults) {
        if (bis_status_of(context) != BIS_OK) {
            return;
        }
        state->line = key->line;
        if (same_text(key->name, "include")) {
            state->sweep.includes = split_items(state->memory, key->value, ",\n", context);
        } else if (sections.count == 1) {
            bis_fail(context, BIS_INVALID, "'%s' has no [section] below it to apply to", key->name);
        }
    }
    for (size_t i = 1; i < sections.count && bis_status_of(context) == BIS_OK; i++) {
        const ini_section *source = &sections.items[i];
        const ini_section *first = &sections.items[1];
        while (!same_text(first->name, source->name)) {
            first++;
        }
        if (first != source) {
            state->line = source->line;
            bis_fail(context, BIS_INVALID, "[%s] was opened on line %zu already", source->name,
                     first->line);
        } else {
            add_experiment(state, source);
        }
    }
    warn_of_unused_defaults(state);
}

sweep_file sweep_parse(arena *memory, const char *text, size_t size, const sweep_origin *origin,
                       bis_context *context) {
    bis_context own;
    bis_context_init_child(&own, context, bis_seconds_left(context));
    parser state = {.origin = origin, .memory = memory, .context = &own};
    const ini_sections sections = ini_read(&state.line, memory, text, size, &own);
    if (sections.count > 0) {
        read_sections(&state, sections);
    }
    if (bis_status_of(&own) != BIS_OK) {
        const char *option = after_prefix(own.message, "--"); /* a sweep's keys have no dashes */
        bis_fail(context, BIS_INVALID, "%s, line %zu: %s", origin->name, state.line,
                 option != NULL ? option : own.message);
        state.sweep = (sweep_file){0};
    }
    bis_context_clear(&own);
    return state.sweep;
}
