#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static void assert_prints(const char *line, const char *text) {
    shell_run run = shell("%s", line);
    cr_assert(run.status == 0 && strstr(run.out, text) != NULL, "%s:\n%s%s", line, run.out,
              run.err);
    shell_run_clear(&run);
}

/* F_2 = -1/2 + C(d, 2) (u^2 - 1) / 2: a vertex twice, or two vertices that share two neighbours. */
Test(command, writes_the_second_term_in_three_ways) {
    assert_prints("bisbench series hypercube --symbolic --order 2 --json",
                  "{\"formulas\": [[[0, 0, \"1\"]], [[0, 0, \"-1/2\"], [1, 0, \"1/4\"], "
                  "[1, 2, \"-1/4\"], [2, 0, \"-1/4\"], [2, 2, \"1/4\"]]], ");
    assert_prints("bisbench series --symbolic hypercube --rule all",
                  "\nL_2 = 2**(d - 1)*lam**2*(1 + lam)**(-2*d)*"
                  "(-d**2 + d - 2 + (1 + lam)**2*(d**2 - d))/4\nL_3 = ");
    assert_prints("bisbench formulas hypercube --latex --variant cubes",
                  "\nL_{2} &= \\frac{2^{d-1}\\lambda^{2}}{4(1+\\lambda)^{2d}} "
                  "\\Bigl[-d^{2} + d - 2 + (1+\\lambda)^{2}(d^{2} - d)\\Bigr]\n");
}

Test(command, refuses_what_does_not_apply) {
    static const char *const rows[][2] = {{"hypercube:d=4", "not 'hypercube:d=4'"},
                                          {"torus", "must be the family 'hypercube'"},
                                          {"hypercube --rule small", "for rule 'all'"},
                                          {"hypercube --lambda 2", "--lambda does not apply"},
                                          {"hypercube --max-size 2", "--max-size does not apply"},
                                          {"hypercube --shard 0/2", "--shard does not apply"},
                                          {"hypercube --complement", "--complement does not apply"},
                                          {"hypercube --variant orbits", "cubes, matrices, virial"},
                                          {"hypercube --order 0", "at least 1"},
                                          {"hypercube --latex --json", "choose one"}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char line[128];
        snprintf(line, sizeof line, "bisbench series %s --symbolic", rows[i][0]);
        assert_refusal(2, rows[i][1], line);
    }
    assert_refusal(2, "--latex is for formulas", "bisbench series hypercube:d=3 --latex");
    assert_refusal(3, "up to order 11", "bisbench series hypercube --symbolic --order 12");
    assert_refusal(3, "raise --time-limit, or lower --order",
                   "bisbench series hypercube --symbolic --order 11 --time-limit 50ms");
}

#define BENCH(keys)                                                                                \
    "cd \"$SCRATCH\" && printf '[f]\\ncommand = series\\nsymbolic = true\\nrepeats = 1\\n" keys    \
    "' > f.ini && bisbench bench f.ini -o out"

Test(command, a_sweep_times_and_checks_the_variants) {
    assert_prints(BENCH("graph = hypercube\\nvariant = all\\n") " && cat out/runs.jsonl",
                  "\"check\":\"agrees with variant=cubes\"");
    assert_refusal(2, "not 'hypercube:d=4'", BENCH("graph = hypercube\\nd = 4\\n"));
    assert_refusal(2, "'lambda' has no effect", BENCH("graph = hypercube\\nlambda = 2\\n"));
}
