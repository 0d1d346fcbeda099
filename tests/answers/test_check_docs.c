/* scripts/check-docs.sh passes a page whose output is right, and no other. */
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static bool passes(const char *block) {
    shell_run run = shell("cat >\"$SCRATCH/page.md\" <<'END'\n```console\n%s```\nEND\n"
                          "scripts/check-docs.sh \"$(dirname '%s')\" \"$SCRATCH/page.md\"",
                          block, BISBENCH_PROGRAM);
    const bool passed = run.status == 0;
    cr_assert(passed || strstr(run.err, "check-docs: ") != NULL, "%s", run.err);
    shell_run_clear(&run);
    return passed;
}

Test(check_docs, takes_the_right_output_and_wildcards) {
    cr_assert(passes("$ bisbench count plane:q=2\n14 vertices, ..., bipartite\nZ = 458, exact\n"
                     "...\nvalue 458\n...\n$ x=1\n$ echo $x \\\n  2\n1 2\n"));
    cr_assert(passes("$ printf 'a\\na\\nb\\n'\n...\na\n...\nb\n"));
    cr_assert(passes("$ bisbench count missing.edges\nbisbench: ...\n"));
}

Test(check_docs, fails_on_any_other) {
    cr_assert_not(passes("$ bisbench count plane:q=2\n...\nZ = 459, exact\n...\n"));
    cr_assert_not(passes("$ echo 458\n45\n"), "part of a line");
    cr_assert_not(passes("$ echo 1.0\n1\n"), "an equal number");
    cr_assert_not(passes("$ echo 105\n1.5\n"), "a point is no wildcard");
    cr_assert_not(passes("$ echo abc\na...b\n"), "the end of the line");
    cr_assert_not(passes("$ printf 'a\\nb\\n'\na\n"), "a line too many");
    cr_assert_not(passes("$ echo a\na\nb\n"), "a line too few");
    cr_assert_not(passes("$ printf 'a\\nb\\n'\n...\nb\n...\na\n...\n"), "the order");
    cr_assert_not(passes("$ bisbench count missing.edges\n...\n"), "a failure that is not shown");
    cr_assert_not(passes("$ echo a\na\n$ echo b\nc\n"), "a later command");
    cr_assert_not(passes("a\n"), "output of no command");
}
