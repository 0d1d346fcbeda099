#include "tests/support/runs.h"

#include <criterion/criterion.h>

Test(external, a_counter_gets_the_cnf_and_is_checked) {
    scratch_write("peer", "grep -q '^p cnf 8 12$' \"$1\" && echo \"c s exact arb int $2\"\n");
    scratch_write("a.ini", COUNT_CUBE "method = exact\nvariant = auto, right, wrong, absent, mute\n"
                                      "external.right = sh {here}/peer {cnf} 35\n"
                                      "external.wrong = sh {here}/peer {cnf} 34\n"
                                      "external.absent = ./no-such-counter {cnf}\n"
                                      "external.mute = true\n");
    assert_run(1, "variant=wrong", BENCH);
    assert_column("out", "status", "ok ok wrong unsupported crashed");
}

Test(external, its_own_seconds_are_used) {
    scratch_write("peer", "echo noise; echo \"{\\\"count\\\": $(($(wc -l <\"$1\") / 3)),"
                          " \\\"seconds\\\": 0.25}\"\n");
    scratch_write("a.ini", CENSUS_OF_CUBE "variant = peer\nexternal.peer = sh {here}/peer {edges}\n"
                                          "expect.count = 4\n");
    assert_run(0, "", BENCH);
    assert_column("out", "wall_seconds", "0.25");
}

Test(external, no_shell_sees_the_words) {
    scratch_write("peer", "printf '<%s>' \"$@\" >\"${0%/*}/words\"; echo '{\"count\": 4}'\n");
    scratch_write("a.ini",
                  CENSUS_OF_CUBE "variant = peer\n"
                                 "external.peer = sh {here}/peer $HOME \"a b\" * >x {d}\n");
    assert_run(0, "<$HOME><a b><*><>x><3>", BENCH " && cat words && test ! -e out/.scratch");
}

Test(external, inexact_answers_are_checked_against_ours_and_the_known_value) {
    for (const char *const *check = WORDS("check.variant = auto", "expect.value = 35",
                                          "expect.log_z = 3.5553480614894135");
         *check != NULL; check++) {
        json_t *sweep = json_sprintf(COUNT_CUBE "%s\nvariant = a, b, c, d, e\n"
                                                "external.a = echo c s approx arb int 60\n"
                                                "external.b = echo c s approx arb int 64\n"
                                                "external.c = echo c s exact double float 3.5e1\n"
                                                "external.d = echo c s exact double float 35.1\n"
                                                "external.e = echo c s approx arb int 20\n",
                                     *check);
        scratch_write("a.ini", text_of(sweep));
        json_decref(sweep);
        assert_run(1, "wrong answer: 2", "rm -rf out; " BENCH);
        assert_column("out", "status",
                      **check == 'c' ? "ok ok wrong ok wrong ok" : "ok wrong ok wrong ok");
    }
    assert_run(1, "wrong answer: 1", "echo 'approx-factor = 2' >>a.ini; " BENCH " --retry");
    assert_run(1, "wrong answer: 1", "bisbench merge out -o merged");
}

Test(external, an_inexact_answer_never_convicts_an_exact_one) {
    scratch_write("a.ini", QUICKLY "command = count\ngraph = hypercube:d=3\n"
                                   "[first]\nvariant = far, rounded\n"
                                   "external.far = echo c s approx arb int 20\n"
                                   "external.rounded = echo c s exact double float 19.9\n"
                                   "[second]\nmethod = exact\n");
    assert_run(1, "wrong: [first] graph=hypercube d=3 variant=rounded", BENCH);
    assert_run(1, "wrong answer: 1", "bisbench merge out -o merged");
    assert_column("merged", "status", "ok wrong ok");
    assert_run(1, "1 new, 2 done before", BENCH " --retry");
}

Test(external, an_approximate_answer_is_no_check_on_ours) {
    scratch_write("a.ini", COUNT_CUBE "method = exact\nvariant = auto, peer\n"
                                      "external.peer = echo c s approx arb int 40\n");
    assert_run(0, "unchecked", BENCH);
    assert_column("out", "check", "none consistent with variant=auto");
}

Test(external, it_has_the_cpus_that_its_row_says) {
    scratch_write("peer", "env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc >\"${0%/*}/cpus\"\n"
                          "echo '{\"count\": 4}'\n");
    scratch_write("a.ini", CENSUS_OF_CUBE "variant = peer\nexternal.peer = sh {here}/peer\n");
    assert_run(0, "",
               BENCH " --bind && grep \"\\\"cpus\\\":$(cat cpus),\" out/runs.jsonl &&"
                     " mv cpus bound && " BENCH "-2 && cmp cpus bound");
}

Test(external, a_timeout_ends_processes_outside_its_group) {
    scratch_write("peer", "setsid sleep 60 & echo $! >\"${0%/*}/pid\"; wait\n");
    scratch_write("a.ini", CENSUS_OF_CUBE "variant = peer\nexternal.peer = sh {here}/peer\n"
                                          "time-limit = 200ms\n");
    assert_run(0, "timeout",
               BENCH " && timeout 20 sh -c \"while grep -qs '^State:.[^ZX]'"
                     " /proc/$(cat pid)/status; do sleep 0.05; done\"");
}

/* A sanitized worker is itself larger than these limits. */
static void skip_if_sanitized(void) {
    shell_run probe = shell("grep -q __asan_init \"$(command -v bisbench)\"");
    shell_run_clear(&probe);
    if (probe.status == 0) {
        cr_skip_test("the program is built with AddressSanitizer");
    }
}

/* dd holds its buffer while it waits for a reader. */
Test(external, its_limit_is_on_the_resident_memory_of_all_its_processes) {
    skip_if_sanitized();
    scratch_write("peer", "hold() { dd if=/dev/zero bs=$1 count=1 2>/dev/null | sleep $2; }\n"
                          "case $1 in\n"
                          "reserve) dd if=/dev/null bs=500M || exit ;;\n"
                          "one) hold 30M 0.1 ;;\n"
                          "two) hold 30M 60 & hold 30M 60 ;;\n"
                          "burst) dd if=/dev/zero of=/dev/null bs=70M count=1 ;;\n"
                          "esac\n"
                          "echo '{\"count\": 4}'\n");
    scratch_write("a.ini", CENSUS_OF_CUBE "variant = reserve, one, two, burst\nmemory-limit = 50M\n"
                                          "external.reserve = sh {here}/peer reserve\n"
                                          "external.one = sh {here}/peer one\n"
                                          "external.two = sh {here}/peer two\n"
                                          "external.burst = sh {here}/peer burst\n");
    assert_run(0, "", BENCH);
    assert_column("out", "status", "ok ok memory memory");
}

Test(external, its_peak_leaves_out_the_workers_graph) {
    skip_if_sanitized();
    scratch_write("peer", "echo '{\"count\": 131072}'\n");
    scratch_write("a.ini", QUICKLY "[a]\ncommand = polymers\ngraph = hypercube:d=18\n"
                                   "variant = peer\nexternal.peer = sh {here}/peer\n");
    assert_run(0, "", BENCH);
    json_t *rows = scratch_rows("out");
    const json_int_t peak = whole_at(json_array_get(rows, 0), "peak_bytes");
    cr_assert(peak > 0 && peak < 8000000, "%lld bytes; the graph has 19 million", peak);
    json_decref(rows);
}
