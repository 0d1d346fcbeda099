#include "harness/report/data/checked_run.h"

#include "harness/report/labels.h"
#include "harness/store/combine.h"
#include "harness/support/fields.h"

#include <fnmatch.h>

/* Names each stored key in which two records differ. Either may be NULL. Releases them. */
static const char *difference_of_new(arena *memory, const char *kind, json_t *one, json_t *other) {
    const char *sentence = formatted(memory, "the %s differ", kind);
    FOR_EACH_KEY(key, other != NULL ? one : NULL) {
        const char *ours = value_text(memory, value_from_json(json_object_get(one, key)), "");
        const char *theirs = value_text(memory, value_from_json(json_object_get(other, key)), "");
        if (!same_text(ours, theirs)) {
            sentence = formatted(memory, "%s; %s: %s against %s", sentence, key, ours, theirs);
        }
    }
    json_decref(one);
    json_decref(other);
    return sentence;
}

static json_t *stored_machine(const saved_run *first, const saved_run *second, const char *id) {
    const machine_record *machine = manifest_machine(&second->manifest, id);
    machine = machine != NULL ? machine : manifest_machine(&first->manifest, id);
    return machine != NULL ? machine_to_json(machine) : NULL;
}

static json_t *stored_build(const saved_run *first, const saved_run *second, const char *id) {
    const build_record *build = manifest_build(&second->manifest, id);
    build = build != NULL ? build : manifest_build(&first->manifest, id);
    return build != NULL ? build_to_json(build) : NULL;
}

text_list origin_differences(arena *memory, const saved_run *first, const saved_run *second) {
    row_list rows = {0};
    FOR_EACH(row, first->rows) {
        APPEND(memory, rows, *row);
    }
    FOR_EACH(row, second->rows) {
        APPEND(memory, rows, *row);
    }
    text_list sentences = {0};
    const text_list machines = machine_ids(memory, rows);
    if (machines.count > 1) {
        APPEND(memory, sentences,
               difference_of_new(memory, "machines",
                                 stored_machine(first, second, machines.items[0]),
                                 stored_machine(first, second, machines.items[1])));
    }
    const text_list builds = build_ids(memory, rows);
    if (builds.count > 1) {
        APPEND(memory, sentences,
               difference_of_new(memory, "builds", stored_build(first, second, builds.items[0]),
                                 stored_build(first, second, builds.items[1])));
    }
    return sentences;
}

static point_tally tally_of(const sweep_experiment *experiment, const audit *checks) {
    point_tally tally = {.experiment = experiment->name};
    FOR_EACH(point, experiment->points) {
        const point_outcome *outcome = audit_outcome(checks, point->id);
        if (outcome->status == ROW_OK && point->untimed) {
            continue;
        }
        tally.points++;
        tally.with_status[outcome->status]++;
        if (outcome->status == ROW_OK) {
            size_t *kind = (int64_t)outcome->rows.count < point->repeats ? &tally.unfinished
                           : outcome->check != NULL                      ? &tally.checked
                                                                         : &tally.unchecked;
            ++*kind;
        }
    }
    return tally;
}

tally_list tally_points(arena *memory, const saved_run *run, const audit *checks,
                        const char *pattern) {
    tally_list tallies = {0};
    FOR_EACH(experiment, run->manifest.experiments) {
        if (fnmatch(pattern, experiment->name, 0) == 0) {
            APPEND(memory, tallies, tally_of(experiment, checks));
        }
    }
    return tallies;
}

bis_status checked_run_init(checked_run *results, char *const *folders, size_t count,
                            bis_context *context) {
    *results = (checked_run){.run.memory = &results->memory};
    saved_run *run = &results->run;
    if (combine_folders(run, folders, count, true, context) != BIS_OK) {
        return bis_status_of(context);
    }
    audit_init(&results->checks, run);
    run->rows = distinct_rows(run, &results->checks);
    const dataset_list sets = read_datasets(&results->memory, run, &results->checks);
    results->sets = sets.items;
    results->count = sets.count;
    return BIS_OK;
}

void checked_run_clear(checked_run *results) {
    audit_clear(&results->checks);
    arena_clear(&results->memory);
}
