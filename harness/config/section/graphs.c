#include "harness/config/section/graphs.h"

#include "generators/generators.h"
#include "harness/cli/operand.h"
#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"
#include "harness/support/files.h"

#include <inttypes.h>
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
static void read_file(section *state, const char *item, text_list graphs) {
    const char *folder = state->folder;
    const file_path path = path_in(folder != NULL ? folder : ".", item);
    if (folder != NULL && !is_file(path.text)) {
        refuse_graph(state, item);
        return;
    }
    size_t size = 0;
    char *content = folder != NULL ? file_read(&size, path.text, state->context) : NULL;
    const char *name = base_name(item);
    FOR_EACH(other, graphs) {
        if (same_text(base_name(*other), name) && !same_text(*other, item)) {
            name = item;
            break;
        }
    }
    const uint64_t digest = content != NULL ? digest_bytes(content, size) : 0;
    APPEND(state->memory, state->files,
           (graph_file){.item = item,
                        .path = formatted(state->memory, "%s", path.text),
                        .digest = formatted(state->memory, "%016" PRIx64, digest),
                        .name = name});
    free(content);
}

static const char *spec_with(arena *memory, const char *spec, const char *setting) {
    return formatted(memory, "%s%c%s", spec, strchr(spec, ':') != NULL ? ',' : ':', setting);
}

void section_read_graphs(section *state, const char *value) {
    const text_list pieces = split_items(state->memory, value, ",\n", state->context);
    text_list graphs = {0};
    FOR_EACH(piece, pieces) {
        const bool is_setting = (*piece)[strspn(*piece, "abcdefghijklmnopqrstuvwxyz ")] == '=';
        const char **last = graphs.count > 0 ? &graphs.items[graphs.count - 1] : NULL;
        if (is_setting && last != NULL && bis_spec_family(*last) != NULL) {
            *last = spec_with(state->memory, *last, *piece);
        } else {
            APPEND(state->memory, graphs, *piece);
        }
    }
    FOR_EACH(graph, graphs) {
        if (bis_spec_family(*graph) == NULL && bis_status_of(state->context) == BIS_OK) {
            read_file(state, *graph, graphs);
        }
    }
    section_add_axis(state, "graph", graphs);
}

static const char *family_key_of(const char *key) {
    return after_prefix(key, "graph.") != NULL ? after_prefix(key, "graph.") : key;
}

static void add_spec_parameters(const section *state, text_pairs *parameters, const char *spec) {
    arena *memory = state->memory;
    const text_list settings = split_items(memory, spec + strcspn(spec, ":"), ":,", state->context);
    FOR_EACH(setting, settings) {
        const text_list halves = split_items(memory, *setting, "= ", state->context);
        if (halves.count >= 2) {
            const char *key = halves.items[0];
            pairs_set(memory, parameters,
                      is_family_key(key) ? key : formatted(memory, "graph.%s", key),
                      halves.items[1]);
        }
    }
}

static void place_spec(section *state, sweep_point *point, text_pairs chosen) {
    const char *spec = pairs_get(chosen, "graph");
    const bis_family *family = bis_spec_family(spec);
    FOR_EACH(pair, chosen) {
        if (!is_family_key(pair->key)) {
            continue;
        }
        const char *key = family_key_of(pair->key);
        if (bis_family_find_key(family, key) != NULL) {
            spec =
                spec_with(state->memory, spec, formatted(state->memory, "%s=%s", key, pair->value));
        } else if (!section_inherits(state, pair->key)) {
            section_visit(state, pair->key);
            bis_fail(state->context, BIS_INVALID, "the family %s has no key '%s'", family->name,
                     key);
        }
    }
    point->plan.source = spec;
    uint32_t n = 0;
    uint32_t d = 0;
    section_visit(state, "graph");
    if ((state->chosen->family != NULL ? operand_check_family(state->chosen, spec, state->context)
                                       : bis_spec_check(&n, &d, spec, state->context)) == BIS_OK) {
        pairs_set(state->memory, &point->parameters, "graph", family->name);
        add_spec_parameters(state, &point->parameters, spec);
    }
}

static void place_file(section *state, sweep_point *point, text_pairs chosen,
                       const graph_file *file) {
    pairs_set(state->memory, &point->parameters, "graph", file->name);
    point->plan.source = file->path;
    point->plan.file_digest = file->digest;
    FOR_EACH(pair, chosen) {
        if (same_text(pair->key, GRAPH_INDEX.name)) {
            option_value index = {0};
            section_visit(state, pair->key);
            option_value_parse(&index, &GRAPH_INDEX, pair->value, state->context);
            point->plan.graph_index = (int64_t)index.whole;
            pairs_set(state->memory, &point->parameters, pair->key, pair->value);
        } else if (is_family_key(pair->key) && !section_inherits(state, pair->key)) {
            section_visit(state, pair->key);
            bis_fail(state->context, BIS_INVALID, "'%s' is for a family, and %s is a file",
                     pair->key, file->name);
        }
    }
}

void section_place_graph(section *state, sweep_point *point, text_pairs chosen) {
    const char *item = or_empty(pairs_get(chosen, "graph"));
    point->plan.graph_index = -1;
    FOR_EACH(file, state->files) {
        if (same_text(file->item, item)) {
            place_file(state, point, chosen, file);
            return;
        }
    }
    if (bis_spec_family(item) != NULL) {
        place_spec(state, point, chosen);
    } else {
        section_visit(state, "graph");
        bis_fail(state->context, BIS_INVALID, "a point has no graph");
    }
}
