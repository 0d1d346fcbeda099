/* A section's graphs. A spec is taken apart into parameters, so that `random:n=64,d=8` and
 * `graph = random` with `n = 64` and `d = 8` are one point. */
#include "generators/generators.h"
#include "harness/cli/option_values.h"
#include "harness/cli/result.h"
#include "harness/cli/suggest.h"
#include "harness/config/ini_text.h"
#include "harness/config/section.h"
#include "harness/support/files.h"

#include <stdlib.h>
#include <string.h>

static const option_spec GRAPH_INDEX = {"graph.index", OPTION_WHOLE, .most = INT64_MAX};

static void refuse_graph(const section *state, const char *item) {
    const file_path family = path_of("%.*s", (int)strcspn(item, ":"), item);
    suggestion nearest = {.typed = family.text};
    for (size_t i = 0; bis_family_name(i) != NULL; i++) {
        suggestion_offer(&nearest, bis_family_name(i));
    }
    bis_fail(state->context, BIS_INVALID,
             "'%.200s' is neither a family nor a file relative to the sweep%s", item, nearest.hint);
}

/* The file's content is part of a point's identity. Its folder is not, and is not stored unless
 * two files share a name. */
static void read_file(section *state, const char *item, const json_t *graphs) {
    const char *folder = state->origin->folder;
    const file_path path = path_in(folder != NULL ? folder : ".", item);
    if (folder != NULL && !is_file(path.text)) {
        refuse_graph(state, item);
        return;
    }
    size_t size = 0;
    char *content = folder != NULL ? file_read(&size, path.text, state->context) : NULL;
    const char *name = base_name(item);
    FOR_EACH_ITEM(other, graphs) {
        if (strcmp(base_name(text_of(other)), name) == 0 && strcmp(text_of(other), item) != 0) {
            name = item;
            break;
        }
    }
    json_object_set_new(state->files, item,
                        json_pack("{s:o, s:s, s:o}", "source", json_string_nocheck(path.text),
                                  "name", name, "digest",
                                  json_digest(content != NULL ? digest_bytes(content, size) : 0)));
    free(content);
}

void section_read_graphs(section *state, const char *value) {
    json_t *pieces = split_items(value, ",\n", state->context);
    json_t *graphs = json_array();
    json_t *last = NULL;
    FOR_EACH_ITEM(piece, pieces) {
        const char *text = text_of(piece);
        const bool is_setting = text[strspn(text, "abcdefghijklmnopqrstuvwxyz ")] == '=';
        if (is_setting && last != NULL && bis_spec_family(text_of(last)) != NULL) {
            extend_text(last, strchr(text_of(last), ':') != NULL ? "," : ":", "%s", text);
        } else {
            json_array_append(graphs, last = piece);
        }
    }
    FOR_EACH_ITEM(graph, graphs) {
        if (bis_spec_family(text_of(graph)) == NULL && bis_status_of(state->context) == BIS_OK) {
            read_file(state, text_of(graph), graphs);
        }
    }
    json_object_set_new(state->axes, "graph", graphs);
    json_decref(pieces);
}

static const char *family_key_of(const char *key) {
    return after_prefix(key, "graph.") != NULL ? after_prefix(key, "graph.") : key;
}

static void add_spec_parameters(json_t *parameters, const char *spec, bis_context *context) {
    json_t *settings = split_items(spec + strcspn(spec, ":"), ":,", context);
    FOR_EACH_ITEM(setting, settings) {
        json_t *halves = split_items(text_of(setting), "= ", context);
        const char *key = text_of(json_array_get(halves, 0));
        json_object_set(parameters, path_of("%s%s", is_family_key(key) ? "" : "graph.", key).text,
                        json_array_get(halves, 1));
        json_decref(halves);
    }
    json_decref(settings);
}

static void place_spec(section *state, json_t *point, const json_t *chosen) {
    const char *item = text_at(chosen, "graph");
    const bis_family *family = bis_spec_family(item);
    json_t *spec = json_string(item);
    json_object_set_new(json_object_get(point, "plan"), "source", spec);
    FOR_EACH_KEY(key, chosen) {
        if (!is_family_key(key)) {
            continue;
        }
        if (bis_family_find_key(family, family_key_of(key)) != NULL) {
            extend_text(spec, strchr(text_of(spec), ':') != NULL ? "," : ":", "%s=%s",
                        family_key_of(key), text_at(chosen, key));
        } else if (!flag_at(json_object_get(state->keys, key), "inherited")) {
            section_visit(state, key);
            bis_fail(state->context, BIS_INVALID, "the family %s has no key '%s'", family->name,
                     family_key_of(key));
        }
    }
    uint32_t n = 0;
    uint32_t d = 0;
    section_visit(state, "graph");
    if (bis_spec_check(&n, &d, text_of(spec), state->context) == BIS_OK) {
        json_t *parameters = json_object_get(point, "parameters");
        json_object_set_new(parameters, "graph", json_string(family->name));
        add_spec_parameters(parameters, text_of(spec), state->context);
    }
}

static void place_file(section *state, json_t *point, const json_t *chosen, const json_t *file) {
    json_t *parameters = json_object_get(point, "parameters");
    json_t *plan = json_object_get(point, "plan");
    json_object_set(parameters, "graph", json_object_get(file, "name"));
    json_object_update(plan, (json_t *)file);
    FOR_EACH_KEY(key, chosen) {
        option_value index;
        if (strcmp(key, GRAPH_INDEX.name) == 0) {
            section_visit(state, key);
            option_value_parse(&index, &GRAPH_INDEX, text_at(chosen, key), state->context);
            json_object_set_new(plan, "index", json_whole(index.whole));
            json_object_set(parameters, key, json_object_get(chosen, key));
        } else if (is_family_key(key) && !flag_at(json_object_get(state->keys, key), "inherited")) {
            section_visit(state, key);
            bis_fail(state->context, BIS_INVALID, "'%s' is for a family, and %s is a file", key,
                     text_at(file, "name"));
        }
    }
}

void section_place_graph(section *state, json_t *point, const json_t *chosen) {
    const json_t *file = json_object_get(state->files, text_at(chosen, "graph"));
    if (file != NULL) {
        place_file(state, point, chosen, file);
    } else if (bis_spec_family(text_at(chosen, "graph")) != NULL) {
        place_spec(state, point, chosen);
    } else {
        section_visit(state, "graph");
        bis_fail(state->context, BIS_INVALID, "a point has no graph");
    }
}
