#include "harness/config/load.h"

#include "harness/config/sweep.h"
#include "harness/support/build_info.h"
#include "harness/support/files.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    experiment_list experiments;
    text_list visited; /* the files read, so that each is read once */
    text_pairs overrides;
    arena *memory;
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

static void add_experiments(loader *state, experiment_list experiments) {
    FOR_EACH(experiment, experiments) {
        const sweep_experiment *earlier = experiment_named(state->experiments, experiment->name);
        if (earlier != NULL) {
            bis_fail(state->context, BIS_INVALID, "[%s] is in both %s and %s", earlier->name,
                     earlier->sweep, experiment->sweep);
        }
        APPEND(state->memory, state->experiments, *experiment);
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
    if (is_listed(state->visited, place.text) || bis_status_of(state->context) != BIS_OK) {
        return;
    }
    APPEND(state->memory, state->visited, formatted(state->memory, "%s", place.text));
    size_t size = 0;
    char *text = file_read(&size, path, state->context);
    if (text == NULL) {
        return;
    }
    const sweep_origin origin = {path, formatted(state->memory, "%s", folder.text),
                                 state->overrides};
    const sweep_file sweep = sweep_parse(state->memory, text, size, &origin, state->context);
    free(text);
    FOR_EACH(pattern, sweep.includes) {
        load_matches(state, folder.text, *pattern, path);
    }
    add_experiments(state, sweep.experiments);
}

experiment_list sweeps_load(arena *memory, char *const *names, size_t count, text_pairs overrides,
                            bis_context *context) {
    loader state = {.overrides = overrides, .memory = memory, .context = context};
    for (size_t i = 0; i < count; i++) {
        load_file(&state, find_sweep(names[i], context).text);
    }
    if (state.experiments.count == 0) {
        bis_fail(context, BIS_INVALID, "the sweep has no [section]");
    }
    return bis_status_of(context) == BIS_OK ? state.experiments : (experiment_list){0};
}
