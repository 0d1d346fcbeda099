#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

Test(bench, interleaves_rivals_with_the_reference_first) {
    scratch_write(
        "a.ini",
        "[a]\ncommand = polymers\ngraph = hypercube:d=5\nmax-size = 2\nvariant = bulk, walk\n"
        "threads = 1\nrepeats = 2\nmin-time = 2ms\n");
    assert_run(0, "4 new, 0 done before", BENCH);
    assert_column("out", "parameters.variant", "walk bulk walk bulk");
    assert_column("out", "repetition", "0 0 1 1");
    assert_column("out", "d", "5 5 5 5");
    assert_column(
        "out", "check",
        "none agrees with variant=walk agrees with variant=bulk agrees with variant=walk");
    assert_run(1, "", "grep -q -e \"$SCRATCH\" -e \"$SOURCE\" out/*");
}

Test(bench, shows_progress_on_a_terminal_only) {
    scratch_write("a.ini", SMALL_SWEEP);
    assert_run(0, "", BENCH " 2>errors && test ! -s errors");
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0) {
        cr_skip_test("this system has no pseudo-terminals, as in a bare chroot");
    }
    close(terminal);
    assert_run(0, "0/8  [census] graph=random", "script -qec '" BENCH "-2' /dev/null");
}

Test(bench, says_when_nothing_checks_an_answer) {
    scratch_write("a.ini", CENSUS_OF_CUBE);
    assert_run(0, "unchecked", BENCH);
    scratch_write("a.ini", CENSUS_OF_CUBE "check = reference\n");
    assert_run(0, "", BENCH " >summary && ! grep unchecked summary");
}

Test(bench, a_wrong_known_value_fails_every_later_command) {
    scratch_write("a.ini", COUNT_CUBE "method = exact\nexpect.value = 36\n");
    assert_run(1, "value is \"35\", but the sweep has \"36\"", BENCH);
    assert_column("out", "status", "wrong");
    assert_run(1, "wrong answer: 1", BENCH);
    assert_run(1, "wrong answer: 1", "bisbench merge out -o merged");
    assert_run(1, "wrong answer: 1", "bisbench report merged --formats none");
    scratch_write("a.ini", COUNT_CUBE "method = exact\nexpect.value = 35\n");
    assert_run(0, "1 new", BENCH " --retry");
    assert_column("out", "check", "known value");
}

Test(bench, a_timeout_skips_the_larger_sizes_of_that_variant) {
    scratch_write("peer", "[ \"$1\" = 4 ] || sleep 60; echo '{\"count\": '$1'}'\n");
    scratch_write("a.ini", QUICKLY "[a]\ncommand = polymers\ngraph = crown\nn = 5, 6, 4\n"
                                   "max-size = 1\nvariant = walk, peer\ntime-limit = 1s\n"
                                   "external.peer = sh {here}/peer {n}\n");
    assert_run(0, "timeout", BENCH);
    assert_column("out", "status", "ok timeout ok timeout ok ok");
    assert_column("out", "skipped", "- - - 1 - -");
}

Test(bench, kernels_stop_at_their_limits) {
    scratch_write("a.ini", "threads = 1\nrepeats = 2\ncommand = polymers\nvariant = walk\n"
                           "[slow]\ngraph = hypercube:d=9\nmax-size = 12\ntime-limit = 50ms\n"
                           "[large]\ngraph = hypercube:d=22\nmemory-limit = 20M\n");
    assert_run(0, "", BENCH);
    assert_column("out", "status", "timeout timeout memory memory");
}

Test(bench, a_bad_graph_costs_only_its_own_point) {
    scratch_write("triangle.edges", "0 1\n1 2\n0 2\n");
    scratch_write("two.g6", "Cr\nCr\n");
    scratch_write("a.ini", QUICKLY "command = polymers\n[a]\ngraph = triangle.edges, two.g6, "
                                   "crown:n=4\n[b]\ngraph = two.g6\ngraph.index = 1\n");
    assert_run(2, "odd cycle", BENCH);
    assert_run(2, "holds several graphs", BENCH);
    assert_column("out", "parameters.graph", "crown two.g6");
}

Test(bench, records_the_threads_that_it_got) {
    scratch_write("a.ini", CENSUS_OF_CUBE);
    assert_run(0, "", "env -u OMP_THREAD_LIMIT " BENCH " --threads 2 2>errors && test ! -s errors");
    assert_column("out", "threads_used", "2");
    for (const char *const *line =
             WORDS("rm -r out; OMP_THREAD_LIMIT=1 " BENCH " --threads 2",
                   "rm -r out; OMP_MAX_ACTIVE_LEVELS=0 " BENCH " --threads 2");
         *line != NULL; line++) {
        assert_run(0, "warning: [cube] asked for 2 threads and got 1", *line);
        assert_column("out", "threads", "2");
        assert_column("out", "threads_used", "1");
    }
    assert_run(0, "asked for 1024 threads and got", "OMP_DYNAMIC=true " BENCH "-2 --threads 1024");
}

Test(bench, a_worker_that_gets_no_threads_is_out_of_memory) {
#ifdef __clang__
    cr_skip_test("clang's OpenMP aborts when it cannot start a thread");
#endif
    scratch_write("a.ini", CENSUS_OF_CUBE);
    assert_run(0, "memory", "OMP_STACKSIZE=1000000G " BENCH " --threads 2");
    assert_column("out", "status", "memory");
}

Test(bench, does_not_time_a_vector_level_that_it_cannot_have) {
    scratch_write("a.ini", CENSUS_OF_CUBE "vector = portable, avx2\n");
    assert_run(0, "[cube] asks for vector = avx2, which is not timed here",
               "BISBENCH_VECTOR=portable " BENCH);
    assert_column("out", "status", "ok unsupported");
}
