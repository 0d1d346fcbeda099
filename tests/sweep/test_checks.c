#include "harness/runner/external.h"
#include "harness/store/answers.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#define BENCH "bisbench bench a.ini -o out"
#define QUICKLY "threads = 1\nrepeats = 1\nmin-time = 0.01ms\n"
/* The 3-cube has 35 independent sets, and 4 vertices a side. */
#define COUNT_CUBE QUICKLY "[cube]\ncommand = count\ngraph = hypercube:d=3\n"
#define CENSUS_OF_CUBE QUICKLY "[cube]\ncommand = polymers\ngraph = hypercube:d=3\nmax-size = 1\n"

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

Test(external, reads_each_counters_format) {
    for (const char *const *output =
             WORDS("c o 12\ns SATISFIABLE\nc s exact arb int 35\n", "s mc 35\r\n",
                   "# solutions \n35\n# END\n\ntime: 0.1s\n", "c s exact arb frac 70/2",
                   "c s exact arb float 3.5e+01\n");
         *output != NULL; output++) {
        json_t *result = json_object();
        cr_assert(external_read_answer(result, *output), "%s", *output);
        cr_assert(number_at(result, "log_lower") <= 3.5553480614894135 &&
                  number_at(result, "log_upper") >= 3.5553480614894135 &&
                  number_at(result, "log_upper") - number_at(result, "log_lower") < 1e-8);
        cr_assert_eq(text_is(result, "value", "35"), text_is(result, "guarantee", "exact"));
        json_decref(result);
    }
    for (const char *const *output =
             WORDS("", "35\n", "s mc 3x5\n", "s mc 1/0", "# solutions\n# END");
         *output != NULL; output++) {
        json_t *result = json_object();
        cr_assert_not(external_read_answer(result, *output), "%s", *output);
        json_decref(result);
    }
}

static bool agree(const char *first, const char *second) {
    json_t *values[] = {json_loads(first, JSON_DECODE_ANY, NULL),
                        json_loads(second, JSON_DECODE_ANY, NULL)};
    const bool same = values_agree(values[0], values[1], 1e-9);
    json_decref(values[0]);
    json_decref(values[1]);
    return same;
}

Test(answers, reals_have_a_tolerance_and_integers_none) {
    cr_assert(agree("[1.0, 0.0]", "[1.0000000001, 1e-17]"));
    cr_assert_not(agree("[1.0, 1e-9]", "[1.0, 1.1e-9]"));
    cr_assert_not(agree("1.0", "1.00000001"));
    cr_assert_not(agree("1000000000000", "1000000000001"));
    cr_assert_not(agree("\"1000000000000/3\"", "\"1000000000001/3\""));
    cr_assert_not(agree("[1, 2]", "[1, 2, 3]"));
    cr_assert_not(agree("null", "0.0"));
    cr_assert(agree("12", "\"12\""));
}

Test(answers, a_digest_still_meets_its_known_value) {
    json_t *digits = json_sprintf("1%0300d", 7);
    json_t *result = json_pack("{s:o, s:[s, s]}", "value", digits, "terms", "1/2", "29/128");
    json_t *answer = answer_trimmed(result, commands[0]);
    cr_assert_eq(whole_at(answer_at(answer, "value"), "length"), 301);
    cr_assert(value_is_expected(answer_at(answer, "value"), text_of(digits), 0));
    cr_assert_not(value_is_expected(answer_at(answer, "value"), text_of(digits) + 1, 0));
    cr_assert(value_is_expected(answer_at(answer, "terms"), "2/4 0.2265625", 0));
    cr_assert_not(value_is_expected(answer_at(answer, "terms.2"), "29/127", 0));
    cr_assert_not(value_is_expected(answer_at(answer, "terms.3"), "0", 0));
    json_decref(answer);
    json_decref(result);
}
