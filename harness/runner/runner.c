#include "harness/runner/runner.h"

#include "harness/runner/process.h"
#include "harness/runner/progress.h"
#include "harness/runner/schedule.h"
#include "harness/support/files.h"

#include <signal.h>
#include <stdlib.h>

static volatile sig_atomic_t interruption;

typedef struct {
    run_folder *folder;
    audit *checks;
    const run_request *request;
    worker_setting setting;
    progress_line progress;
    run_outcome outcome;
    bis_context *context;
} runner;

static void note_interruption(int number) {
    interruption = number;
}

/* A signal that was ignored, as under nohup, stays ignored. */
static void catch_interruptions(void) {
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action = (struct sigaction){.sa_handler = note_interruption, .sa_flags = SA_RESTART};
            sigaction(numbers[i], &action, NULL);
        }
    }
    signal(SIGCHLD, SIG_DFL); /* ignored, it would hide how a worker ended */
}

static bool keep_going(void *user) {
    runner *state = user;
    progress_show(&state->progress);
    return interruption == 0 && bis_status_of(state->context) == BIS_OK;
}

static bool is_recorded(const runner *state, const json_t *point, json_int_t repetition) {
    return has_key(json_object_get(audit_outcome(state->checks, point), "rows"),
                   row_id_of(point, repetition).text);
}

/* The fields of a repetition whose end is known without running it, or NULL. */
static json_t *foregone_fields(const runner *state, const json_t *experiment, const json_t *point) {
    const json_t *own = audit_outcome(state->checks, point);
    const char *status = text_at(own, "status");
    const bool is_settled = is_among(status, WORDS("timeout", "memory", "unsupported"));
    const bool is_new = text_is(own, "status", "missing");
    FOR_EACH_ITEM(other, is_new ? json_object_get(experiment, "points") : NULL) {
        const char *theirs = text_at(audit_outcome(state->checks, other), "status");
        if (is_among(theirs, WORDS("timeout", "memory")) && is_no_smaller(point, other)) {
            return json_pack("{s:s, s:b}", "status", theirs, "skipped", true);
        }
    }
    return is_settled ? json_pack("{s:s, s:b}", "status", status, "skipped", true) : NULL;
}

static void complain(runner *state, const json_t *experiment, const json_t *point,
                     const char *message, const char *log) {
    json_t *parameters = describe_parameters(point);
    progress_hide(&state->progress);
    fprintf(stderr, "bisbench: [%s] %s: %s%s%s\n", text_at(experiment, "name"), text_of(parameters),
            message, log[0] != '\0' ? ": " : "", log);
    json_decref(parameters);
}

static void record(runner *state, const json_t *experiment, const json_t *point,
                   json_int_t repetition, json_t *fields) {
    json_t *row = json_pack("{s:i, s:s, s:s, s:s, s:I, s:s, s:O, s:O*}", "schema", RESULTS_SCHEMA,
                            "id", row_id_of(point, repetition).text, "experiment",
                            text_at(experiment, "name"), "point", text_at(point, "point"),
                            "repetition", repetition, "command", text_at(experiment, "command"),
                            "parameters", json_object_get(point, "parameters"), "untimed",
                            json_object_get(point, "untimed"));
    json_object_update(row, fields);
    json_object_del(row, "log");
    const json_t *outcome = audit_outcome(state->checks, point);
    if (text_is(row, "status", "crashed") && !text_is(outcome, "status", "crashed")) {
        complain(state, experiment, point, text_at(row, "message"), text_at(fields, "log"));
    }
    audit_row(state->checks, row);
    json_object_set_new(row, "machine", json_string(state->request->here.machine));
    json_object_set_new(row, "build", json_string(state->request->here.build));
    state->outcome.added += run_folder_append(state->folder, row, state->context) == BIS_OK;
    json_decref(row);
}

/* False if the point's input is bad, so that it is no use repeating it. */
static bool run_repetition(runner *state, worker_process *worker, const json_t *experiment,
                           const json_t *point, json_int_t repetition) {
    json_t *fields = foregone_fields(state, experiment, point);
    if (fields == NULL) {
        state->progress.experiment = text_at(experiment, "name");
        state->progress.point = point;
        fields = worker_measure(worker, text_at(experiment, "command"), point, &state->setting,
                                state->context);
    }
    const bool refused = has_key(fields, "error");
    if (refused) {
        complain(state, experiment, point, text_at(fields, "error"), "");
        state->outcome.refused++;
    } else if (fields != NULL && (interruption == 0 || text_is(fields, "status", "ok"))) {
        /* A scheduler that stops a job signals the workers too, and that is no crash. */
        record(state, experiment, point, repetition, fields);
    }
    json_decref(fields);
    return !refused;
}

static void run_group(runner *state, const json_t *group) {
    const json_t *points = json_object_get(group, "points");
    worker_process workers[LARGEST_GROUP] = {0};
    json_int_t repeats[LARGEST_GROUP] = {0};
    json_int_t rounds = 0;
    FOR_EACH_ITEM(point, points) {
        repeats[point_place] = whole_at(point, "repeats");
        rounds = repeats[point_place] > rounds ? repeats[point_place] : rounds;
    }
    const size_t added = state->outcome.added;
    for (json_int_t round = 0; round < rounds; round++) {
        FOR_EACH_ITEM(point, points) {
            if (round < repeats[point_place] && !is_recorded(state, point, round) &&
                keep_going(state)) {
                if (!run_repetition(state, &workers[point_place],
                                    json_object_get(group, "experiment"), point, round)) {
                    repeats[point_place] = 0;
                }
                state->progress.done++;
            }
            if (round + 1 >= repeats[point_place]) {
                worker_end(&workers[point_place]);
            }
        }
    }
    if (state->outcome.added > added) {
        run_folder_sync(state->folder, state->context);
    }
}

run_outcome run_groups(run_folder *folder, audit *checks, const run_request *request,
                       bis_context *context) {
    runner state = {.folder = folder, .checks = checks, .request = request, .context = context};
    size_t total = 0;
    FOR_EACH_ITEM(group, request->groups) {
        FOR_EACH_ITEM(point, json_object_get(group, "points")) {
            for (json_int_t i = 0; i < whole_at(point, "repeats"); i++, total++) {
                state.outcome.found += is_recorded(&state, point, i);
            }
        }
    }
    progress_start(&state.progress, state.outcome.found, total);
    file_path absolute;
    if (realpath(folder->path, absolute.text) == NULL) {
        fail_to_write(folder->path, context);
        return state.outcome;
    }
    const file_path scratch = path_in(absolute.text, ".scratch");
    state.setting = (worker_setting){scratch.text, request->bind, keep_going, &state};
    catch_interruptions();
    FOR_EACH_ITEM(group, request->groups) {
        run_group(&state, group);
        folder_remove(scratch.text);
    }
    progress_hide(&state.progress);
    state.outcome.signal = interruption;
    return state.outcome;
}
