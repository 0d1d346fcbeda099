#include "tests/support/fixture.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

Test(info, reproduces_the_reference_alphas) {
    json_t *rows = reference_rows("alpha");
    json_t *row = NULL;
    size_t index = 0;
    json_array_foreach(rows, index, row) {
        char arguments[256];
        json_t *info =
            program_json("info %s", reference_arguments(arguments, sizeof arguments, row));
        cr_assert(json_equal(json_object_get(info, "alpha"), json_object_get(row, "value")), "%s",
                  arguments);
        const double alpha =
            number_at(info, "witness_neighborhood_size") / number_at(info, "witness_size") - 1;
        cr_assert_float_eq(number_at(info, "alpha_lower"), alpha, 1e-15);
        cr_assert_float_eq(number_at(info, "alpha_upper"), alpha, 1e-15);
        cr_assert_eq(json_array_size(json_object_get(info, "witness")),
                     (size_t)number_at(info, "witness_size"));
        json_decref(info);
    }
    json_decref(rows);
}

Test(info, brackets_alpha_on_a_larger_graph) {
    json_t *info = program_json("info planted:n=400,d=16,alpha=1/10");
    cr_assert_null(json_object_get(info, "alpha"));
    cr_assert_gt(number_at(info, "alpha_lower"), 0.05);
    cr_assert_lt(number_at(info, "alpha_lower"), 0.1);
    cr_assert_float_eq(number_at(info, "alpha_upper"), 0.1, 1e-15);
    cr_assert_geq(number_at(info, "sigma_upper"), number_at(info, "sigma"));
    json_decref(info);
}

Test(info, describes_graphs_that_the_paper_does_not_cover) {
    shell_run run = shell("printf '0 1\\n1 2\\n2 0\\n2 3\\n4 5\\n' > \"$SCRATCH/paw.edges\"");
    shell_run_clear(&run);
    json_t *info = program_json("info %s/paw.edges", scratch_folder());
    cr_assert_eq(number_at(info, "components"), 2);
    cr_assert_eq(number_at(info, "girth"), 3);
    cr_assert_eq(number_at(info, "max_degree"), 3);
    cr_assert(json_is_false(json_object_get(info, "bipartite")));
    cr_assert(json_is_null(json_object_get(info, "d")));
    cr_assert(json_is_null(json_object_get(info, "sigma_upper")));
    json_decref(info);
}

Test(info, claims_no_theorem_with_an_unstated_constant) {
    shell_run run = shell("bisbench info plane:q=7 complete:d=1 random:n=5,d=1");
    cr_assert_eq(run.status, 0, "%s", run.err);
    cr_assert_not_null(strstr(run.out, "Theorem 1 cannot be confirmed"));
    cr_assert_not_null(strstr(run.out, "Theorems 1 and 2 do not apply"));
    cr_assert_not_null(strstr(run.out, "Theorem 3 applies"));
    shell_run_clear(&run);
}

Test(info, keeps_the_probable_sigma_apart_from_what_is_proven) {
    json_t *plain = program_json("info hypercube:d=10 --sigma-steps 0");
    json_t *info = program_json("info hypercube:d=10 --sigma-steps 0 --delta 1/1000");
    cr_assert_float_eq(number_at(info, "sigma_probable"), 8.08, 1e-6);
    cr_assert_eq(number_at(info, "delta"), 0.001);
    cr_assert_gt(number_at(info, "sigma_upper"), 9.9);
    json_object_del(info, "sigma_probable");
    json_object_del(info, "delta");
    cr_assert(json_equal(info, plain));
    json_decref(info);
    json_decref(plain);
}
