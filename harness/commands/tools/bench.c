#include "harness/cli/result.h"
#include "harness/commands/commands.h"
#include "harness/config/load.h"
#include "harness/report/tables/tables.h"
#include "harness/runner/runner.h"
#include "harness/store/resume.h"
#include "harness/store/verdict.h"
#include "harness/support/files.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <signal.h>
#include <string.h>

static const char *const POLICIES[] = {"stop", "restart", "keep", NULL};

static const option_spec output_option = {
    "output", OPTION_TEXT, "DIR", "where results go (default: results/local/SWEEP)", .letter = 'o'};
static const option_spec only_option = {"only", OPTION_TEXT, "NAMES",
                                        .help = "run only these sections: a,b or 'series-*'"};
static const option_spec shard_option = {
    "shard", OPTION_SHARD, "i/N", .help = "run the ith of N parts, from 0; `merge` joins them"};
static const option_spec dry_run_option = {"dry-run", OPTION_FLAG,
                                           .help = "list the points, and run nothing"};
static const option_spec on_change_option = {
    "on-change", OPTION_CHOICE,      "WHAT", "if DIR is from another build, machine or sweep",
    "stop",      .choices = POLICIES};
static const option_spec retry_option = {
    "retry", OPTION_FLAG, .help = "run again what failed, timed out or did not apply"};
static const option_spec bind_option = {"bind", OPTION_FLAG,
                                        .help = "pin each worker's threads to cores"};
static const option_spec bench_repeats_option = {"repeats",  OPTION_WHOLE,
                                                 "N",        "in place of the sweep's repeats",
                                                 .least = 1, .most = MAX_REPEATS};
static const option_spec bench_threads_option = {"threads",  OPTION_WHOLE,
                                                 "N",        "in place of the sweep's threads",
                                                 .least = 1, .most = BIS_MAX_THREADS};
static const option_spec bench_time_limit_option = {"time-limit", OPTION_SECONDS, "TIME",
                                                    .help = "in place of the sweep's time-limit"};
static const option_spec bench_memory_limit_option = {
    "memory-limit", OPTION_BYTES, "SIZE", .help = "in place of the sweep's memory-limit"};
static const option_spec bench_json_option = {
    "json", OPTION_FLAG, .help = "with --dry-run, print one JSON object a point"};

static text_pairs overrides_from(const options *set, arena *memory, bis_context *context) {
    text_pairs overrides = {0};
    for (size_t i = 0; i < set->given_count; i++) {
        const option_spec *spec = set->given[i].spec;
        if (spec == &bench_repeats_option || spec == &bench_threads_option ||
            spec == &bench_time_limit_option || spec == &bench_memory_limit_option) {
            pairs_set(memory, &overrides, spec->name, set->given[i].value);
        } else if (spec == option_find(NULL, spec->name)) {
            bis_fail(context, BIS_INVALID, "--%s belongs in the sweep file", spec->name);
        }
    }
    return overrides;
}

static experiment_list select_experiments(experiment_list experiments, const char *only,
                                          arena *memory, bis_context *context) {
    const text_list patterns = split_items(memory, only != NULL ? only : "*", ",", context);
    text_list used = {0};
    experiment_list selected = {0};
    FOR_EACH(experiment, experiments) {
        bool wanted = false;
        FOR_EACH(pattern, patterns) {
            if (fnmatch(*pattern, experiment->name, 0) == 0) {
                list_once(memory, &used, *pattern);
                wanted = true;
            }
        }
        if (wanted) {
            APPEND(memory, selected, *experiment);
        }
    }
    FOR_EACH(pattern, patterns) {
        if (!is_listed(used, *pattern)) {
            bis_fail(context, BIS_INVALID, "--only: no section is named '%.60s'", *pattern);
        }
    }
    return selected;
}

static const char *lacking_vector_level(const sweep_experiment *experiment, bis_vector_level best) {
    FOR_EACH(point, experiment->points) {
        const char *level = pairs_get(point->parameters, vector_option.name);
        if (is_among(level, bis_vector_level_names + best + 1)) {
            return level;
        }
    }
    return NULL;
}

static void print_warnings(experiment_list experiments, bis_vector_level best) {
    FOR_EACH(experiment, experiments) {
        FOR_EACH(warning, experiment->warnings) {
            fprintf(stderr, "bisbench: warning: %s\n", *warning);
        }
        const char *level = lacking_vector_level(experiment, best);
        if (level != NULL) {
            fprintf(stderr,
                    "bisbench: warning: [%s] asks for vector = %s, which is not timed here: the "
                    "widest level is %s\n",
                    experiment->name, level, bis_vector_level_names[best]);
        }
    }
}

static void print_point(const sweep_experiment *experiment, const sweep_point *point, bool as_json,
                        arena *memory) {
    if (as_json) {
        json_t *line =
            json_pack("{s:s, s:s}", "experiment", experiment->name, "command", experiment->command);
        json_object_update_new(line, point_to_json(point));
        print_json_line(line);
        json_decref(line);
    } else {
        printf("[%s] %s %s x%" PRId64 "%s\n", experiment->name, experiment->command,
               pairs_text(memory, point->parameters), point->repeats,
               point->untimed ? ", as a check" : "");
    }
}

static void conclude(const run_folder *folder, const audit *checks, run_outcome outcome,
                     bis_context *context) {
    if (outcome.signal != 0) {
        fprintf(stderr, "bisbench: interrupted; %s is intact, and the same command resumes\n",
                folder->path);
        signal(outcome.signal, SIG_DFL);
        raise(outcome.signal); /* so that a calling shell or make stops too */
    }
    if (bis_status_of(context) != BIS_OK) {
        return;
    }
    const text_table summary = tabulate_summary(folder->run.memory, &folder->run, checks, "*");
    print_terminal_table(stdout, &summary);
    printf("\nRepetitions: %zu new, %zu done before, in %s\n", outcome.added, outcome.found,
           path_in(folder->path, ROWS_FILE).text);
    fflush(stdout);
    if (fail_on_bad_points(&folder->run, checks, context) == BIS_OK && outcome.refused > 0) {
        bis_fail(context, BIS_INVALID, "points that could not run: %zu", outcome.refused);
    }
}

static void run_in_folder(const options *set, resumption *wanted, group_list groups, arena *memory,
                          bis_context *context) {
    const char *name = base_name(set->operands[0]);
    const file_path path = option_given(set, &output_option)
                               ? path_of("%s", option_text(set, &output_option))
                               : path_of("results/local/%.*s", (int)strcspn(name, "."), name);
    run_folder folder;
    if (run_folder_open(&folder, path.text, memory, context) == BIS_OK) {
        wanted->here = record_provenance(&folder.run, context);
        resume_in(&folder, wanted, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        audit checks;
        audit_init(&checks, &folder.run);
        const run_request request = {groups, wanted->here, option_flag(set, &bind_option)};
        conclude(&folder, &checks, run_groups(&folder, &checks, &request, context), context);
        audit_clear(&checks);
    }
    run_folder_close(&folder);
}

static bis_status run_bench(const options *set, bis_context *context) {
    if (set->operand_count == 0) {
        return bis_fail(context, BIS_INVALID, "bench needs a sweep, as in: bisbench %s",
                        bench_command.example);
    }
    arena memory = {0};
    const experiment_list loaded = sweeps_load(&memory, set->operands, set->operand_count,
                                               overrides_from(set, &memory, context), context);
    const experiment_list selected =
        select_experiments(loaded, option_text(set, &only_option), &memory, context);
    const group_list groups = schedule_groups(&memory, selected, option_shard(set, &shard_option));
    print_warnings(selected, context->vector_level);
    resumption wanted = {.loaded = loaded,
                         .selected = selected,
                         .policy = (change_policy)option_choice(set, &on_change_option),
                         .retry = option_flag(set, &retry_option)};
    if (bis_status_of(context) == BIS_OK && option_flag(set, &dry_run_option)) {
        FOR_EACH(group, groups) {
            for (size_t i = 0; i < group->count; i++) {
                print_point(group->experiment, group->points[i],
                            option_flag(set, &bench_json_option), &memory);
            }
        }
    } else if (bis_status_of(context) == BIS_OK) {
        run_in_folder(set, &wanted, groups, &memory, context);
    }
    arena_clear(&memory);
    return bis_status_of(context);
}

const command bench_command = {
    .name = "bench",
    .operands = "SWEEP...",
    .summary = "Time and check the points of a sweep: a file, or quick or full",
    .example = "bench quick -o results/local/quick",
    .own_options =
        OPTION_LIST(&output_option, &only_option, &shard_option, &dry_run_option, &on_change_option,
                    &retry_option, &bind_option, &bench_repeats_option, &bench_threads_option,
                    &bench_time_limit_option, &bench_memory_limit_option, &bench_json_option),
    .run_tool = run_bench,
};
