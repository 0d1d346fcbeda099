#include "harness/runner/runner.h"

#include "harness/runner/process.h"
#include "harness/runner/progress.h"
#include "harness/support/files.h"

#include <inttypes.h>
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
    const sweep_experiment *short_of_threads; /* the last that was warned about */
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

static bool is_recorded(const runner *state, const sweep_point *point, int64_t repetition) {
    return outcome_row(audit_outcome(state->checks, point->id), repetition) != NULL;
}

static bool hit_a_limit(row_status status) {
    return status == ROW_TIMEOUT || status == ROW_MEMORY;
}

/* How a repetition would end, if that is known without running it; otherwise ROW_MISSING. */
static row_status foregone_status(const runner *state, const sweep_experiment *experiment,
                                  const sweep_point *point) {
    const row_status own = audit_outcome(state->checks, point->id)->status;
    if (own != ROW_MISSING) {
        return hit_a_limit(own) || own == ROW_UNSUPPORTED ? own : ROW_MISSING;
    }
    FOR_EACH(other, experiment->points) {
        if (is_no_smaller(point, other) &&
            hit_a_limit(audit_outcome(state->checks, other->id)->status)) {
            return audit_outcome(state->checks, other->id)->status;
        }
    }
    return ROW_MISSING;
}

static void complain(runner *state, const sweep_experiment *experiment, const sweep_point *point,
                     const char *message, const char *log) {
    progress_hide(&state->progress);
    fprintf(stderr, "bisbench: [%s] %s: %s%s%s\n", experiment->name,
            pairs_text(state->setting.memory, point->parameters), message,
            log[0] != '\0' ? ": " : "", log);
}

static void warn_of_few_threads(runner *state, const sweep_experiment *experiment,
                                const worker_facts *facts) {
    if (facts->threads_used < facts->threads && state->short_of_threads != experiment) {
        state->short_of_threads = experiment;
        progress_hide(&state->progress);
        fprintf(stderr,
                "bisbench: warning: [%s] asked for %" PRId64 " threads and got %" PRId64
                "; see OMP_THREAD_LIMIT and OMP_DYNAMIC. Each row's threads_used has its number\n",
                experiment->name, facts->threads, facts->threads_used);
    }
}

static void record(runner *state, const sweep_experiment *experiment, const sweep_point *point,
                   int64_t repetition, const worker_result *result) {
    result_row *row = arena_allocate(state->setting.memory, 1, sizeof *row);
    *row = (result_row){.experiment = experiment->name,
                        .point = point->id,
                        .command = experiment->command,
                        .repetition = repetition,
                        .parameters = point->parameters,
                        .untimed = point->untimed,
                        .measured = result->reply.measured,
                        .machine = state->request->here.machine,
                        .build = state->request->here.build};
    if (row->measured.status == ROW_CRASHED &&
        audit_outcome(state->checks, point->id)->status != ROW_CRASHED) {
        complain(state, experiment, point, row->measured.message, or_empty(result->log));
    }
    warn_of_few_threads(state, experiment, &row->measured.facts);
    audit_row(state->checks, row);
    state->outcome.added += run_folder_append(state->folder, row, state->context) == BIS_OK;
}

/* False if the point's input is bad, so that it is no use repeating it. */
static bool run_repetition(runner *state, worker_process *worker,
                           const sweep_experiment *experiment, const sweep_point *point,
                           int64_t repetition) {
    worker_result result = {.finished = true,
                            .reply.measured =
                                measurement_of(foregone_status(state, experiment, point), NULL)};
    result.reply.measured.skipped = true;
    if (result.reply.measured.status == ROW_MISSING) {
        state->progress.experiment = experiment->name;
        state->progress.point = point;
        result =
            worker_measure(worker, experiment->command, point, &state->setting, state->context);
    }
    if (result.reply.refusal != NULL) {
        complain(state, experiment, point, result.reply.refusal, "");
        state->outcome.refused++;
    } else if (result.finished && (interruption == 0 || result.reply.measured.status == ROW_OK)) {
        /* A scheduler that stops a job signals the workers too, and that is no crash. */
        record(state, experiment, point, repetition, &result);
    }
    return result.reply.refusal == NULL;
}

static void run_group(runner *state, const point_group *group) {
    worker_process workers[LARGEST_GROUP] = {0};
    int64_t repeats[LARGEST_GROUP] = {0};
    int64_t rounds = 0;
    for (size_t i = 0; i < group->count; i++) {
        repeats[i] = group->points[i]->repeats;
        rounds = repeats[i] > rounds ? repeats[i] : rounds;
    }
    const size_t added = state->outcome.added;
    for (int64_t round = 0; round < rounds; round++) {
        for (size_t i = 0; i < group->count; i++) {
            const sweep_point *point = group->points[i];
            if (round < repeats[i] && !is_recorded(state, point, round) && keep_going(state)) {
                if (!run_repetition(state, &workers[i], group->experiment, point, round)) {
                    repeats[i] = 0;
                }
                state->progress.done++;
            }
            if (round + 1 >= repeats[i]) {
                worker_end(&workers[i]);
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
    FOR_EACH(group, request->groups) {
        for (size_t i = 0; i < group->count; i++) {
            for (int64_t round = 0; round < group->points[i]->repeats; round++, total++) {
                state.outcome.found += is_recorded(&state, group->points[i], round);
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
    state.setting =
        (worker_setting){scratch.text, request->bind, keep_going, &state, folder->run.memory};
    catch_interruptions();
    FOR_EACH(group, request->groups) {
        run_group(&state, group);
        folder_remove(scratch.text);
    }
    progress_hide(&state.progress);
    state.outcome.signal = interruption;
    return state.outcome;
}
