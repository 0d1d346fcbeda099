/* Finds sweeps on the disk, and follows their includes. */
#include "harness/config/sweep.h"
#include "harness/support/build_info.h"
#include "harness/support/files.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    json_t *experiments;
    json_t *visited; /* the files read, so that each is read once */
    const json_t *overrides;
    bis_context *context;
} loader;

/* An installed program has the standard sweeps beside it; a built one, in its source tree. */
static file_path find_sweep(const char *name, bis_context *context) {
    file_path program = {""};
    if (is_file(name) || realpath("/proc/self/exe", program.text) == NULL) {
        return path_of("%s", name);
    }
    const file_path shared = path_in(folder_of(program.text).text, build_info.data_from_program);
    const char *const roots[] = {shared.text, build_info.source_folder};
    for (size_t i = 0; i < 2 && strchr(name, '/') == NULL; i++) {
        for (const char *const *ending = WORDS(".ini", ""); *ending != NULL; ending++) {
            const file_path path = path_of("%s/harness/sweeps/%s%s", roots[i], name, *ending);
            if (is_file(path.text)) {
                return path;
            }
        }
    }
    bis_fail(context, BIS_INVALID,
             "'%.200s' is neither a file nor a standard sweep, such as quick or full", name);
    return path_of("%s", name);
}

static void add_experiments(loader *state, const json_t *experiments) {
    FOR_EACH_ITEM(experiment, experiments) {
        FOR_EACH_ITEM(earlier, state->experiments) {
            if (text_is(earlier, "name", text_at(experiment, "name"))) {
                bis_fail(state->context, BIS_INVALID, "[%s] is in both %s and %s",
                         text_at(earlier, "name"), text_at(earlier, "sweep"),
                         text_at(experiment, "sweep"));
            }
        }
        json_array_append(state->experiments, experiment);
    }
}

static void load_file(loader *state, const char *path);

static void load_matches(loader *state, const char *folder, const char *pattern, const char *from) {
    char escaped[2 * PATH_MAX] = "";
    for (size_t length = 0; *folder != '\0'; folder++) {
        if (strchr("*?[\\", *folder) != NULL) {
            escaped[length++] = '\\';
        }
        escaped[length++] = *folder;
    }
    glob_t found = {0};
    if (glob(path_in(escaped, pattern).text, 0, NULL, &found) != 0) {
        bis_fail(state->context, BIS_INVALID, "%s: include: no file matches '%.200s'", from,
                 pattern);
    }
    for (size_t i = 0; i < found.gl_pathc; i++) {
        load_file(state, found.gl_pathv[i]);
    }
    globfree(&found);
}

static void load_file(loader *state, const char *path) {
    file_path folder;
    if (realpath(folder_of(path).text, folder.text) == NULL) {
        folder = folder_of(path);
    }
    const file_path place = path_in(folder.text, base_name(path));
    if (has_key(state->visited, place.text) || bis_status_of(state->context) != BIS_OK) {
        return;
    }
    json_object_set_new_nocheck(state->visited, place.text, json_true());
    size_t size = 0;
    char *text = file_read(&size, path, state->context);
    const sweep_origin origin = {path, folder.text, state->overrides};
    json_t *sweep = text != NULL ? sweep_parse(text, size, &origin, state->context) : NULL;
    free(text);
    FOR_EACH_ITEM(pattern, json_object_get(sweep, "include")) {
        load_matches(state, folder.text, text_of(pattern), path);
    }
    add_experiments(state, json_object_get(sweep, "experiments"));
    json_decref(sweep);
}

json_t *sweeps_load(char *const *names, size_t count, const json_t *overrides,
                    bis_context *context) {
    loader state = {json_array(), json_object(), overrides, context};
    for (size_t i = 0; i < count; i++) {
        load_file(&state, find_sweep(names[i], context).text);
    }
    json_decref(state.visited);
    if (json_array_size(state.experiments) == 0) {
        bis_fail(context, BIS_INVALID, "the sweep has no [section]");
    }
    if (bis_status_of(context) != BIS_OK) {
        json_decref(state.experiments);
        return NULL;
    }
    return state.experiments;
}
