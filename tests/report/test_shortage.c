/* In the stored sample, the section `threads` takes 1 s on one thread and 0.55 s on two. */
#include "tests/support/runs.h"

#include <criterion/criterion.h>

/* Changes what the last repetition on two threads recorded, and reports on the result. */
#define REPORT_WITH(facts)                                                                         \
    "rm -rf run; cp -r \"$SOURCE/tests/data/schema-1\" run && sed -i "                             \
    "'/\"repetition\":4/s/\"threads\":2,\"cpus\":2/\"threads\":2," facts                           \
    "/' run/runs.jsonl && bisbench report run --formats none && cd run/report && "

Test(shortage, of_threads_is_never_a_measured_speedup) {
    assert_run(0, "| 1.00 s | not measured‡ | 900‡ | 8.7×‡ |",
               REPORT_WITH("\"cpus\":2,\"threads_used\":1") "cat tables/threads-threads.md");
    assert_run(1, "", "grep -rF '1.82×' run/report");
    assert_run(0, "‡ had too few threads or CPUs: 2 threads asked for, 1 obtained.",
               "cat run/report/tables/threads-times.md");
    assert_run(0, "than asked for\n# x y low high\n2 0.55 ",
               "cat run/report/figures/threads-threads.dat");
    assert_run(0, "Ringed points had too few threads", "cat run/report/index.html");
    assert_run(0, "2 threads asked for, 1 obtained", "cat run/report/tables/threads-points.csv");
    assert_run(0, "\\ddag{}", "cat run/report/tables/threads-threads.tex");
    assert_run(0, "some points of B (‡) were not measured as asked",
               "bisbench compare \"$SOURCE/tests/data/schema-1\" run");
}

Test(shortage, of_cpus_shows_in_rows_without_threads_used) {
    assert_run(
        0, "2 threads asked for, on 1 CPU.",
        REPORT_WITH(
            "\"cpus\":1") "grep 'not measured‡' tables/threads-threads.md && cat index.html");
}

Test(shortage, is_not_claimed_of_a_point_that_had_its_threads) {
    assert_run(0, "| 1.82× (1.71–1.93) |",
               REPORT_WITH("\"cpus\":2,\"threads_used\":2") "cat tables/threads-threads.md");
    assert_run(1, "", "grep -r -e ‡ -e 'threads or CPUs' run/report");
}
