#include "harness/report/data/checked_run.h"

#include "harness/report/labels.h"
#include "harness/store/combine.h"
#include "harness/store/record.h"

#include <fnmatch.h>

run_origins read_origins(pool *memory, const saved_run *run) {
    json_t *machines = provenance_ids(run->rows, "machine");
    json_t *builds = provenance_ids(run->rows, "build");
    run_origins origins = {.machine_count = json_array_size(machines),
                           .build_count = json_array_size(builds)};
    FOR_EACH_ITEM(id, machines) {
        const json_t *it = json_object_get(run->machines, text_of(id));
        if (it != NULL) {
            APPEND(memory, origins.machines,
                   (machine_description){.cpu = text_at(it, "cpu"),
                                         .architecture = text_at(it, "architecture"),
                                         .vector = text_at(it, "vector"),
                                         .caches = text_at(it, "caches"),
                                         .system = text_at(it, "system"),
                                         .kernel = text_at(it, "kernel"),
                                         .date = text_at(it, "date"),
                                         .cpus = whole_at(it, "cpus"),
                                         .memory_gib = whole_at(it, "memory_gib")});
        }
    }
    FOR_EACH_ITEM(id, builds) {
        const json_t *it = json_object_get(run->builds, text_of(id));
        if (it != NULL) {
            APPEND(memory, origins.builds,
                   (build_description){.version = text_at(it, "version"),
                                       .commit = text_at(it, "commit"),
                                       .flint = text_at(it, "flint"),
                                       .compiler = text_at(it, "compiler"),
                                       .flags = text_at(it, "flags")});
        }
    }
    json_decref(machines);
    json_decref(builds);
    return origins;
}

/* `kind` is the rows' key into the records. The first two records are compared. */
static void note_difference(pool *memory, text_list *sentences, const char *kind,
                            const json_t *rows, json_t *first_records, json_t *second_records) {
    json_t *ids = provenance_ids(rows, kind);
    json_t *records = json_copy(first_records);
    json_object_update(records, second_records);
    if (json_array_size(ids) > 1) {
        const char *sentence = formatted(memory, "the %ss differ", kind);
        const json_t *one = json_object_get(records, text_of(json_array_get(ids, 0)));
        const json_t *other = json_object_get(records, text_of(json_array_get(ids, 1)));
        FOR_EACH_KEY(field, other != NULL ? one : NULL) {
            const char *ours = value_text(memory, value_from_json(json_object_get(one, field)), "");
            const char *theirs =
                value_text(memory, value_from_json(json_object_get(other, field)), "");
            if (!same_text(ours, theirs)) {
                sentence =
                    formatted(memory, "%s; %s: %s against %s", sentence, field, ours, theirs);
            }
        }
        APPEND(memory, *sentences, sentence);
    }
    json_decref(records);
    json_decref(ids);
}

text_list origin_differences(pool *memory, const saved_run *first, const saved_run *second) {
    text_list sentences = {0};
    json_t *rows = json_copy(first->rows);
    json_array_extend(rows, second->rows);
    note_difference(memory, &sentences, "machine", rows, first->machines, second->machines);
    note_difference(memory, &sentences, "build", rows, first->builds, second->builds);
    json_decref(rows);
    return sentences;
}

static point_tally tally_of(const json_t *experiment, const audit *checks) {
    point_tally tally = {.experiment = text_at(experiment, "name")};
    FOR_EACH_ITEM(point, json_object_get(experiment, "points")) {
        const json_t *outcome = audit_outcome(checks, point);
        const point_status status = status_of_outcome(outcome);
        const json_int_t done = (json_int_t)json_object_size(json_object_get(outcome, "rows"));
        if (status == POINT_OK && flag_at(point, "untimed")) {
            continue;
        }
        tally.points++;
        tally.with_status[status]++;
        if (status == POINT_OK) {
            size_t *kind = done < whole_at(point, "repeats") ? &tally.unfinished
                           : has_key(outcome, "check")       ? &tally.checked
                                                             : &tally.unchecked;
            ++*kind;
        }
    }
    return tally;
}

tally_list tally_points(pool *memory, const saved_run *run, const audit *checks,
                        const char *pattern) {
    tally_list tallies = {0};
    FOR_EACH_KEY(name, run->experiments) {
        if (fnmatch(pattern, name, 0) == 0) {
            APPEND(memory, tallies, tally_of(json_object_get(run->experiments, name), checks));
        }
    }
    return tallies;
}

bis_status checked_run_init(checked_run *results, char *const *folders, size_t count,
                            bis_context *context) {
    *results = (checked_run){0};
    saved_run *run = &results->run;
    saved_run_init(run);
    if (combine_folders(run, folders, count, true, context) != BIS_OK) {
        return bis_status_of(context);
    }
    audit_init(&results->checks, run);
    json_t *rows = distinct_rows(run, &results->checks);
    json_decref(run->rows);
    run->rows = rows;
    results->exact_answers = gather_exact_answers(run);
    const dataset_list sets =
        read_datasets(&results->memory, run, &results->checks, results->exact_answers);
    results->sets = sets.items;
    results->count = sets.count;
    return BIS_OK;
}

void checked_run_clear(checked_run *results) {
    pool_clear(&results->memory);
    json_decref(results->exact_answers);
    audit_clear(&results->checks);
    saved_run_clear(&results->run);
}
