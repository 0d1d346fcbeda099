#include "harness/commands/commands.h"
#include "harness/report/tables/tables.h"
#include "harness/store/combine.h"
#include "harness/store/folder.h"
#include "harness/store/verdict.h"

static const option_spec output_option = {"output", OPTION_TEXT, "DIR",
                                          "where the merged run goes; what it holds is kept",
                                          .letter = 'o'};
static const option_spec mixed_option = {
    "mixed", OPTION_FLAG, .help = "accept results of different builds or changed sweeps"};

static void save_merged(run_folder *folder, bis_context *context) {
    audit checks;
    audit_init(&checks, &folder->run);
    const row_list rows = distinct_rows(&folder->run, &checks);
    if (run_folder_save_manifest(folder, (provenance){0}, context) == BIS_OK &&
        run_folder_replace_rows(folder, rows, context) == BIS_OK) {
        const text_table summary = tabulate_summary(folder->run.memory, &folder->run, &checks, "*");
        print_terminal_table(stdout, &summary);
        printf("\nRepetitions: %zu, in %s/" ROWS_FILE "\n", rows.count, folder->path);
        fflush(stdout);
        warn_of_mixture(&folder->run);
        const size_t gaps = count_gaps(stderr, &folder->run, &checks);
        if (fail_on_bad_points(&folder->run, &checks, context) == BIS_OK && gaps > 0) {
            bis_fail(context, BIS_CHECK_FAILED,
                     "points with repetitions missing: %zu; all the rest is merged", gaps);
        }
    }
    audit_clear(&checks);
}

static bis_status run_merge(const options *set, bis_context *context) {
    if (set->operand_count == 0 || !option_given(set, &output_option)) {
        return bis_fail(context, BIS_INVALID, "merge needs folders and -o, as in: bisbench %s",
                        merge_command.example);
    }
    arena memory = {0};
    run_folder folder;
    if (run_folder_open(&folder, option_text(set, &output_option), &memory, context) == BIS_OK &&
        combine_folders(&folder.run, set->operands, set->operand_count,
                        option_flag(set, &mixed_option), context) == BIS_OK) {
        save_merged(&folder, context);
    }
    run_folder_close(&folder);
    arena_clear(&memory);
    return bis_status_of(context);
}

const command merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .summary = "Join the shards of a run, check them against each other, and name what is missing",
    .example = "merge shard-0 shard-1 -o whole",
    .own_options = OPTION_LIST(&output_option, &mixed_option),
    .run_tool = run_merge,
};
