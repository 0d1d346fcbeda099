#include "harness/cli/command.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

Test(cli, bad_usage_names_its_cause) {
    assert_refusal(2, "did you mean 'series'", "bisbench serie cycle:n=4");
    assert_refusal(2, "did you mean 'lambda'", "bisbench series cycle:n=4 --lamda 2");
    assert_refusal(2, "--order needs a value", "bisbench series cycle:n=4 --order");
    assert_refusal(2, "from 0 to 32", "bisbench series cycle:n=4 --order 2.5");
    assert_refusal(2, "past the limit", "bisbench series cycle:n=4 --lambda 1e999999999");
    assert_refusal(2, "at least 0", "bisbench series cycle:n=4 --lambda -1");
    assert_refusal(2, "below 2", "bisbench containers cycle:n=4 --alpha 2");
    assert_refusal(2, "small, expanding, all", "bisbench series cycle:n=4 --rule big");
    assert_refusal(2, "it has ursell", "bisbench series cycle:n=4 --variant quick");
    assert_refusal(2, "needs a graph", "bisbench series");
}

Test(cli, a_refused_graph_comes_with_its_witness) {
    assert_refusal(2, "odd cycle of length 5: 1 2 3 4 5",
                   "printf '1 2\\n2 3\\n3 4\\n4 5\\n5 1\\n' | bisbench series -");
    assert_refusal(2, "vertex 1 has degree 1, but vertex 2 has degree 2",
                   "printf '1 2\\n2 3\\n3 4\\n' | bisbench series -");
}

Test(cli, limits_stop_a_job_and_say_what_to_lower) {
    assert_refusal(3, "lower --order",
                   "bisbench series random:n=1000,d=8 --order 9 --time-limit 200ms");
    assert_refusal(3, "raise --memory-limit",
                   "bisbench closure random:n=1000,d=8 --sets 1e7 --memory-limit 200M");
    /* No kernel is running here, so only the watchdog can stop it. */
    assert_refusal(3, "time limit",
                   "mkfifo $SCRATCH/silent; bisbench series $SCRATCH/silent --time-limit 100ms");
}

Test(cli, a_failed_write_is_an_error) {
    assert_refusal(2, "cannot write", "bisbench series cycle:n=4 > /dev/full");
}

Test(cli, prints_a_result_for_each_graph_and_nothing_else_in_a_pipe) {
    shell_run run = shell("nauty-genbg -q -d3:3 -D3:3 6 6 | bisbench series - --json | wc -l");
    cr_assert_str_eq(run.out, "7\n");
    cr_assert_str_empty(run.err);
    shell_run_clear(&run);
}

Test(cli, help_has_an_example_for_each_command) {
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->summary != NULL) {
            shell_run run = shell("bisbench %s --help", commands[i]->name);
            char example[128];
            snprintf(example, sizeof example, "Example:\n  bisbench %s", commands[i]->name);
            cr_assert(run.status == 0 && strstr(run.out, example) != NULL, "%s", commands[i]->name);
            shell_run_clear(&run);
        }
    }
}

Test(slow, every_kernel_example_runs) {
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->run_kernel != NULL) {
            shell_run run = shell("bisbench %s", commands[i]->example);
            cr_assert_eq(run.status, 0, "%s: %s", commands[i]->example, run.err);
            shell_run_clear(&run);
        }
    }
}
