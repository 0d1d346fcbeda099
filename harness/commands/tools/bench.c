#include "harness/cli/result.h"
#include "harness/commands/commands.h"
#include "harness/config/ini_text.h"
#include "harness/report/tables/tables.h"
#include "harness/runner/runner.h"
#include "harness/runner/schedule.h"
#include "harness/store/resume.h"
#include "harness/store/verdict.h"
#include "harness/support/files.h"

#include <fnmatch.h>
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

static json_t *overrides_from(const options *set, bis_context *context) {
    json_t *overrides = json_object();
    for (size_t i = 0; i < set->given_count; i++) {
        const option_spec *spec = set->given[i].spec;
        if (is_among(spec->name, WORDS("repeats", "threads", "time-limit", "memory-limit"))) {
            json_object_set_new(overrides, spec->name, json_string(set->given[i].value));
        } else if (spec == option_find(NULL, spec->name)) {
            bis_fail(context, BIS_INVALID, "--%s belongs in the sweep file", spec->name);
        }
    }
    return overrides;
}

static json_t *select_experiments(json_t *experiments, const char *only, bis_context *context) {
    json_t *patterns = split_items(only != NULL ? only : "*", ",", context);
    json_t *used = json_array();
    json_t *selected = json_array();
    FOR_EACH_ITEM(experiment, experiments) {
        bool wanted = false;
        FOR_EACH_ITEM(pattern, patterns) {
            if (fnmatch(text_of(pattern), text_at(experiment, "name"), 0) == 0) {
                add_text(used, text_of(pattern));
                wanted = true;
            }
        }
        if (wanted) {
            json_array_append(selected, experiment);
        }
    }
    FOR_EACH_ITEM(pattern, patterns) {
        if (!has_text(used, text_of(pattern))) {
            bis_fail(context, BIS_INVALID, "--only: no section is named '%.60s'", text_of(pattern));
        }
    }
    json_decref(patterns);
    json_decref(used);
    return selected;
}

static void list_points(const json_t *groups, bool as_json) {
    FOR_EACH_ITEM(group, groups) {
        const json_t *experiment = json_object_get(group, "experiment");
        FOR_EACH_ITEM(point, json_object_get(group, "points")) {
            json_t *line = json_pack("{s:s, s:s}", "experiment", text_at(experiment, "name"),
                                     "command", text_at(experiment, "command"));
            json_object_update(line, point);
            json_object_del(line, "plan");
            json_t *parameters = describe_parameters(point);
            if (as_json) {
                print_json_line(line);
            } else {
                printf("[%s] %s %s x%lld%s\n", text_at(line, "experiment"),
                       text_at(line, "command"), text_of(parameters), whole_at(point, "repeats"),
                       flag_at(point, "untimed") ? ", as a check" : "");
            }
            json_decref(parameters);
            json_decref(line);
        }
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
    json_t *summary = summary_table(&folder->run, checks, "*");
    print_plain_table(stdout, summary);
    json_decref(summary);
    printf("\nRepetitions: %zu new, %zu done before, in %s\n", outcome.added, outcome.found,
           path_in(folder->path, ROWS_FILE).text);
    fflush(stdout);
    if (fail_on_bad_points(&folder->run, checks, context) == BIS_OK && outcome.refused > 0) {
        bis_fail(context, BIS_INVALID, "points that could not run: %zu", outcome.refused);
    }
}

static void run_in_folder(const options *set, resumption *wanted, const json_t *groups,
                          bis_context *context) {
    const char *name = base_name(set->operands[0]);
    const file_path path = option_given(set, &output_option)
                               ? path_of("%s", option_text(set, &output_option))
                               : path_of("results/local/%.*s", (int)strcspn(name, "."), name);
    run_folder folder;
    if (run_folder_open(&folder, path.text, context) == BIS_OK) {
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
    json_t *overrides = overrides_from(set, context);
    json_t *loaded = sweeps_load(set->operands, set->operand_count, overrides, context);
    json_t *selected = select_experiments(loaded, option_text(set, &only_option), context);
    json_t *groups = schedule_groups(selected, option_shard(set, &shard_option));
    resumption wanted = {.loaded = loaded,
                         .selected = selected,
                         .policy = (change_policy)option_choice(set, &on_change_option),
                         .retry = option_flag(set, &retry_option)};
    if (bis_status_of(context) == BIS_OK && option_flag(set, &dry_run_option)) {
        list_points(groups, option_flag(set, &bench_json_option));
    } else if (bis_status_of(context) == BIS_OK) {
        run_in_folder(set, &wanted, groups, context);
    }
    json_decref(groups);
    json_decref(selected);
    json_decref(loaded);
    json_decref(overrides);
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
