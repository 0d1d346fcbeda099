/* A sweep of `count` over lambda draws its answers unasked. */
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <stdlib.h>

Test(figure, shows_ln_z_with_its_interval) {
    shell_run run =
        shell("cd \"$SCRATCH\" && printf '[z]\\ncommand = count\\ngraph = torus:side=6,dim=2\\n"
              "method = bethe\\noccupancy = true\\nlambda = 1/2, 2\\nrepeats = 1\\n' > z.ini && "
              "bisbench bench z.ini -o out >&2 && bisbench report out --formats none >&2 && "
              "test -s out/report/figures/z-occupancy.dat && grep -h '^2 ' "
              "out/report/figures/z-log?z.dat");
    cr_assert_eq(run.status, 0, "%s", run.err);
    json_t *result = program_json("count torus:side=6,dim=2 --method bethe --lambda 2");
    static const char *const columns[] = {"log_z", "log_lower", "log_upper"};
    char *cursor = run.out + 1;
    for (size_t i = 0; i < 3; i++) {
        const double drawn = strtod(cursor, &cursor);
        cr_assert_float_eq(drawn, number_at(result, columns[i]), 1e-7);
    }
    json_decref(result);
    shell_run_clear(&run);
}
