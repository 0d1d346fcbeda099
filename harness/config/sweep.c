#include "harness/config/ini_text.h"
#include "harness/config/section.h"
#include "harness/support/files.h"

#include <string.h>

const option_spec sweep_repeats_option = {"repeats", OPTION_WHOLE, .fallback = "6", .least = 1,
                                          .most = MAX_REPEATS};
const option_spec min_time_option = {"min-time", OPTION_SECONDS, .fallback = "20ms"};
const option_spec tolerance_option = {"tolerance", OPTION_RATIONAL, .fallback = "1e-9", .most = 1};
const option_spec *const measurement_options[] = {&sweep_repeats_option, &min_time_option,
                                                  &tolerance_option, NULL};

bool is_family_key(const char *key) {
    return is_among(key, WORDS("n", "d")) || after_prefix(key, "graph.") != NULL;
}

json_t *canonical_parameters(const json_t *parameters, const char *const *without) {
    json_t *canonical = json_object();
    fmpq_t number;
    fmpq_init(number);
    FOR_EACH_KEY(key, parameters) {
        const char *text = text_at(parameters, key);
        if (is_among(key, without)) {
            continue;
        }
        bis_context unused = {0};
        char *exact = bis_rational_parse(number, text, key, &unused) == BIS_OK
                          ? fmpq_get_str(NULL, 10, number)
                          : NULL;
        json_object_set_new(canonical, key, json_string(exact != NULL ? exact : text));
        flint_free(exact);
    }
    fmpq_clear(number);
    return canonical;
}

const char *section_visit(section *state, const char *key) {
    const json_t *entry = json_object_get(state->keys, key);
    if (entry == NULL) {
        return NULL;
    }
    if (bis_status_of(state->context) == BIS_OK) {
        state->line = (size_t)whole_at(entry, "line");
    }
    return text_at(entry, "value");
}

static json_t *keys_in_force(const json_t *source, const json_t *defaults,
                             const json_t *overrides) {
    json_t *keys = json_copy(json_object_get(source, "keys"));
    FOR_EACH_KEY(key, defaults) {
        if (!has_key(keys, key) && strcmp(key, "include") != 0) {
            json_t *entry = json_copy(json_object_get(defaults, key));
            json_object_set_new(entry, "inherited", json_true());
            json_object_set_new(keys, key, entry);
        }
    }
    FOR_EACH_KEY(key, overrides) {
        json_object_set_new(keys, key,
                            json_pack("{s:s, s:I}", "value", text_at(overrides, key), "line",
                                      whole_at(source, "line")));
    }
    return keys;
}

static json_t *experiment_from(size_t *line, const json_t *source, const json_t *defaults,
                               const sweep_origin *origin, bis_context *context) {
    section state = {.origin = origin,
                     .keys = keys_in_force(source, defaults, origin->overrides),
                     .axes = json_object(),
                     .checks = json_object(),
                     .externals = json_object(),
                     .zips = json_array(),
                     .files = json_object(),
                     .experiment = json_pack("{s:s, s:o}", "name", text_at(source, "name"), "sweep",
                                             json_printable(base_name(origin->name))),
                     .line = (size_t)whole_at(source, "line"),
                     .context = context};
    section_read_keys(&state);
    if (bis_status_of(context) == BIS_OK) {
        section_expand(&state);
    }
    section_check_views(&state);
    *line = state.line;
    json_decref(state.keys);
    json_decref(state.axes);
    json_decref(state.checks);
    json_decref(state.externals);
    json_decref(state.zips);
    json_decref(state.sizes);
    json_decref(state.files);
    return state.experiment;
}

static json_t *read_sections(size_t *line, json_t *sections, const sweep_origin *origin,
                             bis_context *context) {
    const json_t *defaults = json_object_get(json_array_get(sections, 0), "keys");
    const json_t *include = json_object_get(defaults, "include");
    *line = (size_t)whole_at(include, "line");
    json_t *sweep =
        json_pack("{s:o, s:[]}", "include", split_items(text_at(include, "value"), ",\n", context),
                  "experiments");
    FOR_EACH_KEY(key, json_array_size(sections) == 1 ? defaults : NULL) {
        if (strcmp(key, "include") != 0 && bis_status_of(context) == BIS_OK) {
            *line = (size_t)whole_at(json_object_get(defaults, key), "line");
            bis_fail(context, BIS_INVALID, "'%s' has no [section] below it to apply to", key);
        }
    }
    json_t *names = json_object();
    for (size_t i = 1; i < json_array_size(sections) && bis_status_of(context) == BIS_OK; i++) {
        json_t *source = json_array_get(sections, i);
        const char *name = text_at(source, "name");
        if (has_key(names, name)) {
            *line = (size_t)whole_at(source, "line");
            bis_fail(context, BIS_INVALID, "[%s] was opened on line %lld already", name,
                     whole_at(json_object_get(names, name), "line"));
        } else {
            json_object_set(names, name, source);
            json_array_append_new(json_object_get(sweep, "experiments"),
                                  experiment_from(line, source, defaults, origin, context));
        }
    }
    json_decref(names);
    return sweep;
}

json_t *sweep_parse(const char *text, size_t size, const sweep_origin *origin,
                    bis_context *context) {
    bis_context own;
    bis_context_init_child(&own, context, bis_seconds_left(context));
    size_t line = 0;
    json_t *sections = ini_sections(&line, text, size, &own);
    json_t *sweep = sections != NULL ? read_sections(&line, sections, origin, &own) : NULL;
    json_decref(sections);
    if (bis_status_of(&own) != BIS_OK) {
        const char *option = after_prefix(own.message, "--"); /* a sweep's keys have no dashes */
        bis_fail(context, BIS_INVALID, "%s, line %zu: %s", origin->name, line,
                 option != NULL ? option : own.message);
        json_decref(sweep);
        sweep = NULL;
    }
    bis_context_clear(&own);
    return sweep;
}
