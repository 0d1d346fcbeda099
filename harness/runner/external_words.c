/* The placeholders in an external program's words. */
#include "formats/formats.h"
#include "harness/cli/output_file.h"
#include "harness/config/ini_text.h"
#include "harness/runner/external.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const external_scene *scene; /* has no graph while a sweep is only being checked */
    const char *folder;
    bis_context *context;
} filler;

static file_path graph_file(const filler *state, const char *format) {
    const file_path path = path_of("%s/graph.%s", state->folder, format);
    output_file file;
    if (output_file_open(&file, path.text, state->context) != BIS_OK) {
        output_file_close(&file, state->context);
        return path;
    }
    fmpq_t lambda;
    fmpq_init(lambda);
    option_rational(lambda, state->scene->set, &lambda_option);
    const bis_write_options how = {.format = bis_format_find(format, state->context),
                                   .lambda = lambda};
    bis_graph numbered = *state->scene->graph; /* from 0, so that no peer has to read labels */
    numbered.first_label = 0;
    numbered.numbers = NULL;
    numbered.names = NULL;
    bis_write_graph(file.stream, &numbered, &how, state->context);
    fmpq_clear(lambda);
    output_file_close(&file, state->context);
    return path;
}

static file_path value_for(const filler *state, const char *name) {
    const external_scene *scene = state->scene;
    const char *variable = after_prefix(name, "env:");
    const option_spec *option = option_find(scene->chosen->own_options, name);
    if (variable == NULL && option == NULL &&
        !is_among(name, WORDS("cnf", "edges", "n", "d", "here", "tmp"))) {
        bis_fail(state->context, BIS_INVALID, "unknown placeholder {%.60s}", name);
    }
    if (scene->graph == NULL) {
        return path_of("%s", name);
    }
    if (is_among(name, WORDS("cnf", "edges"))) {
        return graph_file(state, name);
    }
    if (has_key(scene->facts, name)) {
        return path_of("%lld", whole_at(scene->facts, name));
    }
    const char *text = variable != NULL            ? getenv(variable)
                       : strcmp(name, "here") == 0 ? scene->sweep_folder
                       : strcmp(name, "tmp") == 0  ? state->folder
                       : option != NULL            ? option_text(scene->set, option)
                                                   : NULL;
    if (text == NULL) {
        bis_fail(state->context, BIS_UNSUPPORTED, "{%.60s} has no value", name);
    }
    return path_of("%s", text != NULL ? text : "");
}

/* Braces around anything but a name, as in a JSON or awk text, stay as they are. */
static json_t *filled(const filler *state, const char *word) {
    static const char NAME_BYTES[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789:_-";
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL) {
        bis_fail(state->context, BIS_NO_MEMORY, "no memory for a program's words");
        return NULL;
    }
    for (const char *at = word; *at != '\0'; at++) {
        const size_t length = *at == '{' ? strspn(at + 1, NAME_BYTES) : 0;
        if (length > 0 && at[length + 1] == '}') {
            fputs(value_for(state, path_of("%.*s", (int)length, at + 1).text).text, stream);
            at += length + 1;
        } else {
            fputc(*at, stream);
        }
    }
    fclose(stream);
    json_t *string = json_string_nocheck(text);
    free(text);
    return string;
}

json_t *external_words(const char *text, const external_scene *scene, const char *folder,
                       bis_context *context) {
    const filler state = {scene, folder, context};
    json_t *words = split_items(text, " \n", context);
    FOR_EACH_ITEM(word, words) {
        json_array_set_new(words, word_place, filled(&state, text_of(word)));
    }
    return words;
}

bis_status external_check_words(const char *text, const command *chosen, bis_context *context) {
    const external_scene scene = {.chosen = chosen};
    json_t *words = external_words(text, &scene, "", context);
    if (json_array_size(words) == 0) {
        bis_fail(context, BIS_INVALID, "no program is named");
    }
    json_decref(words);
    return bis_status_of(context);
}
