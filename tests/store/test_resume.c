#include "tests/support/runs.h"

#include <criterion/criterion.h>

/* At n = 6, if the file `mishap` exists, the peer runs it, once. By then `bench` has four rows for
 * n = 5 and one for n = 6, and a worker of its own waiting for its next turn. */
static void set_up_mishap(const char *mishap) {
    scratch_write("a.ini", "[a]\ncommand = polymers\ngraph = crown\nn = 5, 6\nmax-size = 1\n"
                           "variant = walk, peer\nexternal.peer = sh {here}/peer {n}\n"
                           "threads = 1\nrepeats = 2\nmin-time = 0.01ms\n");
    scratch_write("peer", "cd \"${0%/*}\"\n"
                          "if [ $1 = 6 ] && mv mishap running 2>/dev/null; then\n"
                          "    read -r _ _ _ bench _ </proc/$PPID/stat\n"
                          "    . ./running\n"
                          "fi\n"
                          "echo '{\"count\": '$1'}'\n");
    scratch_write("mishap", mishap);
}

static void assert_whole_run(void) {
    assert_column("out", "status", "ok ok ok ok ok ok ok ok");
}

static void assert_survives(const char *signal, int status) {
    json_t *mishap = json_sprintf("sleep 60 &\n"
                                  "{ grep -l \"^PPid:.$bench$\" /proc/[0-9]*/status | cut -d/ -f3\n"
                                  "  echo $$; echo $!; } >pids 2>/dev/null\n"
                                  "kill -%s $bench; wait\n",
                                  signal);
    set_up_mishap(text_of(mishap));
    json_decref(mishap);
    assert_run(status, "", "env --default-signal " BENCH "; exit $?");
    assert_column("out", "status", "ok ok ok ok ok");
    assert_run(
        0, "4",
        "for pid in $(cat pids); do"
        " timeout 20 sh -c \"while grep -qs '^State:.[^ZX]' /proc/$pid/status; do sleep 0.05;"
        " done\" || exit; done; wc -l <pids");
    assert_run(0, "3 new, 5 done before",
               "cp out/runs.jsonl before && " BENCH " && head -n 5 out/runs.jsonl | cmp - before");
    assert_whole_run();
}

Test(resume, after_ctrl_c) {
    assert_survives("INT", 130);
}

Test(resume, after_kill_9) {
    assert_survives("KILL", 137);
}

Test(resume, a_crashed_worker_costs_one_repetition) {
    set_up_mishap("kill -KILL $PPID");
    assert_run(1, "the worker was ended by signal 9", BENCH);
    assert_column("out", "status", "ok ok ok ok ok crashed ok ok");
    assert_run(1, "0 new", BENCH);
    assert_run(0, "1 new, 7 done before", BENCH " --retry");
    assert_whole_run();
}

Test(resume, a_second_run_is_kept_out) {
    set_up_mishap(BENCH " 2>second; echo status $? >>second; bisbench merge out -o out 2>>second");
    assert_run(0, "8 new", BENCH);
    assert_run(0, "status 2\nbisbench: another run is writing to out", "cat second");
    assert_whole_run();
}

Test(resume, after_a_full_disk) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(2, "cannot write out/run.json", "ulimit -f 2; " BENCH);
    assert_run(2, "cannot write out/runs.jsonl", "ulimit -f 6; " BENCH);
    json_t *rows = scratch_rows("out");
    cr_assert(json_array_size(rows) > 0 && json_array_size(rows) < 8);
    json_decref(rows);
    assert_run(0, "", BENCH);
    assert_whole_run();
}

Test(resume, after_a_torn_line) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(0, "1 new, 7 done", BENCH " && truncate -s -40 out/runs.jsonl && " BENCH);
    assert_whole_run();
    assert_run(0, "4 new, 8 done", "truncate -s -1 out/runs.jsonl && " BENCH " --repeats 3");
    assert_column("out", "repetition", "0 0 1 1 0 0 1 1 2 2 2 2");
    assert_run(2, "runs.jsonl, line 2: ", "sed -i '2s/.$//' out/runs.jsonl; " BENCH " --repeats 3");
}

Test(resume, a_changed_sweep_is_never_mixed_in_silence) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(0, "[census] has changed",
               BENCH " && sed -i 's/16, 20/16, 20, 24/' a.ini && " BENCH);
    assert_run(2, "an earlier form of the sweep", "sed -i 's/16, 20, 24/16/' a.ini; " BENCH);
    assert_run(0, "mixing in results", BENCH " --on-change keep");
    assert_run(0, "8 out/set-aside.jsonl", BENCH " --on-change restart; wc -l out/set-aside.jsonl");
    assert_column("out", "n", "16 16 16 16");
    assert_run(2, "results of [census]", "sed -i 's/census/renamed/' a.ini; " BENCH);
}

Test(resume, a_changed_graph_file_is_a_changed_sweep) {
    scratch_write("a.ini",
                  "[a]\ncommand = polymers\ngraph = g.edges\nrepeats = 1\nmin-time = 1ms\n");
    assert_run(0, "1 new", "bisbench gen crown:n=4 -o g.edges && " BENCH);
    assert_run(2, "graph files", "bisbench gen crown:n=5 -o g.edges && " BENCH);
}

Test(resume, another_build_is_never_mixed_in_silence) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(0, "", BENCH " --shard 0/2 && cp \"$(command -v bisbench)\" other && echo >>other");
    assert_run(2, "from another build", "./other bench a.ini -o out");
    assert_run(2, "another build",
               "./other bench a.ini -o rest --shard 1/2 && bisbench merge out rest -o both");
    assert_run(0, "2 different builds", "bisbench merge out rest -o both --mixed");
    assert_run(0, "2 different builds", "bisbench report both --formats none");
    assert_run(0, "8 new, 0 done", "./other bench a.ini -o out --on-change restart");
    assert_run(0, "the builds differ; binary: ", "bisbench compare both out");
}
