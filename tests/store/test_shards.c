#include "harness/support/files.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>

static const char TWO_EXPERIMENTS[] =
    SMALL_SWEEP "[terms]\ncommand = series\ngraph = crown:n=6\nlambda = 1..3\nthreads = 1\n"
                "repeats = 1\nmin-time = 0.01ms\n";

static json_t *answers_by_id(const char *folder) {
    json_t *rows = scratch_rows(folder);
    json_t *answers = json_object();
    FOR_EACH_ITEM(row, rows) {
        json_object_set(answers, text_at(row, "id"), json_object_get(row, "answer"));
    }
    json_decref(rows);
    return answers;
}

static void assert_same_as_one_run(const char *folder) {
    assert_run(0, "", "bisbench bench a.ini -o whole");
    json_t *whole = answers_by_id("whole");
    json_t *merged = answers_by_id(folder);
    cr_assert(json_object_size(whole) == 11 && json_equal(whole, merged));
    json_decref(whole);
    json_decref(merged);
}

Test(shards, merge_names_what_is_missing_and_then_equals_one_run) {
    scratch_write("a.ini", TWO_EXPERIMENTS);
    assert_run(0, "", "for i in 0 1 2; do bisbench bench a.ini --shard $i/3 -o s$i || exit; done");
    assert_run(1, "missing: [terms] graph=crown n=6 lambda=1 threads=1",
               "bisbench merge s0 s1 -o merged");
    assert_run(0, "Repetitions: 11", "bisbench merge s1 s2 -o merged");
    assert_same_as_one_run("merged");
    assert_run(0, "0 new, 11 done", "bisbench bench a.ini -o merged");
}

Test(shards, merge_checks_answers_across_folders) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(1, "but variant=walk has",
               "bisbench bench a.ini -o a && cp -r a b && sed -i /bulk/d a/runs.jsonl &&"
               " sed -i '/\"variant\":\"bulk/!d; s/\"count\":/&1/' b/runs.jsonl &&"
               " bisbench merge a b -o merged");
}

Test(shards, merge_refuses_a_changed_sweep) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(2, "[census] in b is from a changed sweep",
               "bisbench bench a.ini --shard 0/2 -o a && sed -i 's/d = 3/d = 4/' a.ini &&"
               " bisbench bench a.ini --shard 1/2 -o b && bisbench merge a b -o merged");
}

Test(shards, the_slurm_script_runs_its_task) {
    scratch_write("a.ini", TWO_EXPERIMENTS);
    assert_run(0, "",
               "for i in 0 1; do SLURM_ARRAY_TASK_ID=$i \"$SOURCE/scripts/cluster/slurm-array.sh\""
               " a.ini out 2 || exit; done; bisbench merge out/shard-* -o out");
    assert_same_as_one_run("out");
}

static void skip_without_parallel(void) {
    shell_run probe = shell("parallel --version | grep -q 'GNU parallel'");
    shell_run_clear(&probe);
    if (probe.status != 0) {
        cr_skip_test("GNU parallel is not installed");
    }
}

Test(shards, the_gnu_parallel_recipe_equals_one_run) {
    skip_without_parallel();
    scratch_write("a.ini", TWO_EXPERIMENTS);
    assert_run(
        0, "Repetitions: 11",
        "HOME=$SCRATCH \"$SOURCE/scripts/cluster/parallel.sh\" a.ini 'my {} $out' 3 --jobs 2");
    assert_same_as_one_run("my {} $out");
}

Test(shards, remote_jobs_write_to_the_folder_that_was_named) {
    skip_without_parallel();
    scratch_write("a.ini", TWO_EXPERIMENTS);
    scratch_write_fake_ssh();
    assert_run(0, "Repetitions: 11",
               "mkdir home && chmod +x fake-ssh && echo \"2/$SCRATCH/fake-ssh node\" >logins &&"
               " HOME=$SCRATCH \"$SOURCE/scripts/cluster/parallel.sh\" a.ini out 2"
               " --sshloginfile ./logins");
    assert_same_as_one_run("out");
}

/* As when the other machines do not share the folder. */
Test(shards, shards_that_leave_nothing_are_a_failure) {
    skip_without_parallel();
    assert_run(1, "shard 1 left no results in out/shard-1",
               "HOME=$SCRATCH BISBENCH=true \"$SOURCE/scripts/cluster/parallel.sh\" a.ini out 2");
}

Test(shards, the_slurm_script_asks_for_memory_before_its_first_command) {
    assert_run(0, "#SBATCH --mem=", "sed '/^[^#]/q' \"$SOURCE/scripts/cluster/slurm-array.sh\"");
}

static json_t *manifest_in(const char *folder) {
    return json_load_file(path_of("%s/%s/run.json", scratch_folder(), folder).text, 0, NULL);
}

Test(shards, merge_keeps_every_key_of_an_older_or_a_newer_release) {
    assert_run(
        0, "",
        "cp -r \"$SOURCE/tests/data/schema-1\" old && chmod -R u+w old &&"
        " sed -i 's/}$/,\"later\":{\"key\":[1]}}/; s/seconds\":1,/seconds\":1.0,/'"
        " old/runs.jsonl &&"
        " sed -i -E 's/\"(cpu|flint|sweep|repeats|x|columns)\":/\"later\": 1, &/' old/run.json"
        " && bisbench merge old -o merged");
    json_t *before = json_pack("[o, o]", scratch_rows("old"), manifest_in("old"));
    json_t *after = json_pack("[o, o]", scratch_rows("merged"), manifest_in("merged"));
    cr_assert(has_key(json_array_get(json_array_get(after, 0), 0), "later"));
    cr_assert(json_equal(before, after));
    json_decref(before);
    json_decref(after);
}
