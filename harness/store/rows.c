#include "harness/store/rows.h"

#include "harness/config/sweep.h"
#include "harness/support/files.h"

#include <stdlib.h>
#include <string.h>

const char *const row_statuses[] = {"ok",      "unsupported", "timeout", "memory",
                                    "crashed", "wrong",       NULL};

void saved_run_init(saved_run *run) {
    *run = (saved_run){.machines = json_object(),
                       .builds = json_object(),
                       .experiments = json_object(),
                       .rows = json_array()};
}

void saved_run_clear(saved_run *run) {
    json_decref(run->machines);
    json_decref(run->builds);
    json_decref(run->experiments);
    json_decref(run->rows);
    *run = (saved_run){0};
}

row_id row_id_of(const json_t *point, json_int_t repetition) {
    row_id id;
    snprintf(id.text, sizeof id.text, "%.16s-%lld", text_at(point, "point"), repetition);
    return id;
}

json_t *describe_parameters(const json_t *point) {
    const json_t *parameters = json_object_get(point, "parameters");
    json_t *text = json_string("");
    FOR_EACH_KEY(key, parameters) {
        extend_text(text, " ", "%s=%s", key, text_at(parameters, key));
    }
    return text;
}

static const char *schema_fault(const json_t *value) {
    if (whole_at(value, "schema") > RESULTS_SCHEMA) {
        return "a newer bisbench wrote this, in a schema that this one cannot read; upgrade it";
    }
    return whole_at(value, "schema") < 1 ? "this is not a result of bisbench: no schema" : NULL;
}

static const char *point_fault(const json_t *point) {
    const char *id = text_at(point, "point");
    if (strlen(id) != 16 || strspn(id, "0123456789abcdef") != 16) {
        return "'point' is not 16 hexadecimal digits";
    }
    const json_t *parameters = json_object_get(point, "parameters");
    bool all_text = json_is_object(parameters);
    FOR_EACH_KEY(key, parameters) {
        all_text = all_text && text_at(parameters, key)[0] != '\0';
    }
    return all_text ? NULL : "'parameters' is not an object of strings";
}

static const char *row_fault(const json_t *row) {
    const char *fault = schema_fault(row) != NULL ? schema_fault(row) : point_fault(row);
    const json_int_t repetition = whole_at(row, "repetition");
    if (fault != NULL) {
        return fault;
    }
    if (repetition < 0 || repetition >= MAX_REPEATS ||
        !text_is(row, "id", row_id_of(row, repetition).text)) {
        return "'id' does not match 'point' and 'repetition'";
    }
    if (text_is(row, "experiment", "") || text_is(row, "command", "")) {
        return "'experiment' or 'command' is missing";
    }
    if (!is_among(text_at(row, "status"), row_statuses)) {
        return "'status' is unknown";
    }
    const bool measured = json_number_value(json_object_get(row, "wall_seconds")) > 0 &&
                          json_is_object(json_object_get(row, "answer"));
    return measured || !text_is(row, "status", "ok") ? NULL : "'answer' or a time is missing";
}

static const char *experiment_fault(const char *name, const json_t *experiment) {
    const json_t *points = json_object_get(experiment, "points");
    if (!json_is_array(points) || name[0] == '\0' || !text_is(experiment, "name", name)) {
        return "an experiment has no name or no points";
    }
    FOR_EACH_ITEM(point, points) {
        if (point_fault(point) != NULL) {
            return point_fault(point);
        }
        if (whole_at(point, "repeats") < 1 || whole_at(point, "repeats") > MAX_REPEATS) {
            return "'repeats' is out of range";
        }
    }
    return NULL;
}

bis_status manifest_parse(saved_run *run, const char *text, size_t size, const char *name,
                          bis_context *context) {
    json_error_t error;
    json_t *manifest = json_loadb(text, size, 0, &error);
    if (manifest == NULL) {
        return bis_fail(context, BIS_INVALID, "%s, line %d: %s", name, error.line, error.text);
    }
    const char *fault = schema_fault(manifest);
    json_t *experiments = json_object_get(manifest, "experiments");
    FOR_EACH_KEY(key, experiments) {
        fault = fault != NULL ? fault : experiment_fault(key, json_object_get(experiments, key));
    }
    if (fault != NULL) {
        bis_fail(context, BIS_INVALID, "%s: %s", name, fault);
    } else {
        json_object_update(run->machines, json_object_get(manifest, "machines"));
        json_object_update(run->builds, json_object_get(manifest, "builds"));
        json_object_update(run->experiments, experiments);
    }
    json_decref(manifest);
    return bis_status_of(context);
}

void saved_run_adopt_points(saved_run *run) {
    json_t *points = json_object();
    FOR_EACH_KEY(name, run->experiments) {
        FOR_EACH_ITEM(point, json_object_get(json_object_get(run->experiments, name), "points")) {
            json_object_set(points, text_at(point, "point"), point);
        }
    }
    FOR_EACH_ITEM(row, run->rows) {
        const char *name = text_at(row, "experiment");
        if (!has_key(run->experiments, name)) {
            json_object_set_new(run->experiments, name,
                                json_pack("{s:s, s:s, s:[]}", "name", name, "command",
                                          text_at(row, "command"), "points"));
        }
        json_t *point = json_object_get(points, text_at(row, "point"));
        if (point == NULL) {
            point = json_pack("{s:s, s:O, s:O*}", "point", text_at(row, "point"), "parameters",
                              json_object_get(row, "parameters"), "untimed",
                              json_object_get(row, "untimed"));
            json_object_set_new(points, text_at(row, "point"), point);
            json_array_append(json_object_get(json_object_get(run->experiments, name), "points"),
                              point);
        }
        if (whole_at(point, "repeats") <= whole_at(row, "repetition")) {
            json_object_set_new(point, "repeats", json_integer(whole_at(row, "repetition") + 1));
        }
    }
    json_decref(points);
}

bis_status rows_parse(saved_run *run, const char *text, size_t size, const char *name,
                      bis_context *context) {
    run->sound_size = size;
    for (size_t start = 0, line = 1; start < size && bis_status_of(context) == BIS_OK; line++) {
        const char *end = memchr(text + start, '\n', size - start);
        const size_t length = end != NULL ? (size_t)(end - text) - start : size - start;
        const bool is_blank = length == 0 || (length == 1 && text[start] == '\r');
        json_error_t error;
        json_t *row = json_loadb(text + start, length, 0, &error);
        const char *fault = row != NULL ? row_fault(row) : is_blank ? NULL : error.text;
        if (row == NULL && end == NULL) {
            run->sound_size = start;
            run->torn = true;
        } else if (fault != NULL) {
            bis_fail(context, BIS_INVALID, "%s, line %zu: %s", name, line, fault);
        } else if (row != NULL) {
            json_array_append(run->rows, row);
        }
        json_decref(row);
        start += length + 1;
    }
    saved_run_adopt_points(run);
    return bis_status_of(context);
}

bis_status saved_run_read(saved_run *run, const char *folder, bis_context *context) {
    /* The rows are read first, so that a run still going cannot add any that the manifest lacks. */
    const file_path rows_path = path_in(folder, ROWS_FILE);
    const file_path manifest_path = path_in(folder, MANIFEST_FILE);
    size_t rows_size = 0;
    size_t manifest_size = 0;
    char *rows = file_read(&rows_size, rows_path.text, context);
    char *manifest = rows != NULL && is_file(manifest_path.text)
                         ? file_read(&manifest_size, manifest_path.text, context)
                         : NULL;
    if (manifest != NULL) {
        manifest_parse(run, manifest, manifest_size, manifest_path.text, context);
    }
    if (rows != NULL) {
        rows_parse(run, rows, rows_size, rows_path.text, context);
    }
    if (run->torn) {
        fprintf(stderr, "bisbench: %s ends in an unfinished line, which is left out\n",
                rows_path.text);
    }
    free(rows);
    free(manifest);
    return bis_status_of(context);
}
