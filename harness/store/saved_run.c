#include "harness/store/saved_run.h"

#include "harness/support/files.h"
#include "harness/support/text_map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

text_list machine_ids(arena *memory, row_list rows) {
    text_list ids = {0};
    FOR_EACH(row, rows) {
        list_once(memory, &ids, (*row)->machine);
    }
    return ids;
}

text_list build_ids(arena *memory, row_list rows) {
    text_list ids = {0};
    FOR_EACH(row, rows) {
        list_once(memory, &ids, (*row)->build);
    }
    return ids;
}

static void add_point_of(saved_run *run, const result_row *row) {
    experiment_list *experiments = &run->manifest.experiments;
    if (experiment_named(*experiments, row->experiment) == NULL) {
        APPEND(run->memory, *experiments,
               (sweep_experiment){.name = row->experiment,
                                  .command = row->command,
                                  .tolerance = NAN,
                                  .approx_factor = NAN});
    }
    sweep_experiment *experiment = experiment_named(*experiments, row->experiment);
    APPEND(run->memory, experiment->points,
           (sweep_point){.id = row->point, .parameters = row->parameters, .untimed = row->untimed});
}

static void index_points(text_map *points, const saved_run *run) {
    FOR_EACH(experiment, run->manifest.experiments) {
        FOR_EACH(point, experiment->points) {
            text_map_set(points, point->id, point);
        }
    }
}

void saved_run_adopt_points(saved_run *run) {
    text_map points = {0};
    index_points(&points, run);
    FOR_EACH(row, run->rows) {
        if (text_map_get(&points, (*row)->point) == NULL) {
            add_point_of(run, *row);
            text_map_set(&points, (*row)->point, *row); /* only a mark, until the next index */
        }
    }
    index_points(&points, run); /* they may have moved */
    FOR_EACH(row, run->rows) {
        sweep_point *point = text_map_get(&points, (*row)->point);
        if (point->repeats <= (*row)->repetition) {
            point->repeats = (*row)->repetition + 1;
        }
    }
    text_map_clear(&points);
}

static void parse_manifest(saved_run *run, const char *text, size_t size, const char *name,
                           bis_context *context) {
    json_error_t error;
    json_t *object = json_loadb(text, size, 0, &error);
    if (object == NULL) {
        bis_fail(context, BIS_INVALID, "%s, line %d: %s", name, error.line, error.text);
        return;
    }
    const char *fault = manifest_from_json(&run->manifest, object, run->memory);
    if (fault != NULL) {
        bis_fail(context, BIS_INVALID, "%s: %s", name, fault);
    }
    json_decref(object);
}

static const char *add_row(saved_run *run, json_t *object) {
    result_row *row = arena_allocate(run->memory, 1, sizeof *row);
    const char *fault = row_from_json(row, object, run->memory);
    if (fault == NULL) {
        APPEND(run->memory, run->rows, row);
    }
    return fault;
}

static void parse_rows(saved_run *run, const char *text, size_t size, const char *name,
                       bis_context *context) {
    run->sound_size = size;
    for (size_t start = 0, line = 1; start < size && bis_status_of(context) == BIS_OK; line++) {
        const char *end = memchr(text + start, '\n', size - start);
        const size_t length = end != NULL ? (size_t)(end - text) - start : size - start;
        const bool is_blank = length == 0 || (length == 1 && text[start] == '\r');
        json_error_t error;
        json_t *object = json_loadb(text + start, length, 0, &error);
        const char *fault = object != NULL ? add_row(run, object) : is_blank ? NULL : error.text;
        if (object == NULL && end == NULL) {
            run->sound_size = start;
            run->torn = true;
        } else if (fault != NULL) {
            bis_fail(context, BIS_INVALID, "%s, line %zu: %s", name, line, fault);
        }
        json_decref(object);
        start += length + 1;
    }
    saved_run_adopt_points(run);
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
        parse_manifest(run, manifest, manifest_size, manifest_path.text, context);
    }
    if (rows != NULL) {
        parse_rows(run, rows, rows_size, rows_path.text, context);
    }
    if (run->torn) {
        fprintf(stderr, "bisbench: %s ends in an unfinished line, which is left out\n",
                rows_path.text);
    }
    free(rows);
    free(manifest);
    return bis_status_of(context);
}
