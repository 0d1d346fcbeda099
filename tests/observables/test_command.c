/* --occupancy, --marginals and lists of lambda, as a user meets them. */
#include "harness/commands/commands.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <math.h>
#include <string.h>

static const json_t *cell(const json_t *result, const char *key, size_t row, size_t column) {
    return json_array_get(json_array_get(json_object_get(result, key), row), column);
}

Test(command, gives_fractions_under_the_graphs_own_labels) {
    shell_run run = shell("printf 'ann bob\\nbob cy\\n' | "
                          "bisbench count - --occupancy --marginals --lambda 2 --json");
    json_t *result = json_loads(run.out, 0, NULL);
    cr_assert_str_eq(text_at(result, "occupancy_value"), "14/33"); /* Z = 1 + 3*2 + 4 */
    cr_assert_str_eq(text_at(result, "marginals_guarantee"), "exact");
    cr_assert_str_eq(json_string_value(cell(result, "marginals", 1, 0)), "bob");
    cr_assert_eq(json_number_value(cell(result, "marginals", 1, 1)), 2.0 / 11);
    cr_assert_str_eq(json_string_value(cell(result, "marginals_value", 2, 1)), "6/11");
    json_decref(result);
    shell_run_clear(&run);
}

Test(command, two_phases_give_the_symmetric_answer) {
    json_t *result = program_json("count plane:q=16 --occupancy --marginals --time-limit 20");
    cr_assert_str_eq(text_at(result, "occupancy_guarantee"), "certified");
    cr_assert_str_eq(text_at(result, "occupancy_method"), "convexity");
    cr_assert_float_eq(number_at(result, "occupancy"), 0.25, 1e-4);
    cr_assert_eq(json_array_size(json_object_get(result, "marginals")), 546);
    for (size_t v = 0; v < 546; v++) { /* a phase alone would give 0 or 1/2 */
        cr_assert_float_eq(json_number_value(cell(result, "marginals", v, 1)), 0.25, 1e-3);
    }
    json_decref(result);
}

Test(command, a_named_method_is_the_one_used) {
    static const char *const cases[][3] = {{"weitz", "weitz", "certified"},
                                           {"monotone", "monotone", "probabilistic"},
                                           {"bethe", "bethe", "estimate"},
                                           {"degrees", "degrees", "estimate"}};
    json_t *exact = program_json("count cycle:n=8 --occupancy --marginals");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json(
            "count cycle:n=8 --occupancy --marginals --eps 0.02 --method %s", cases[i][0]);
        cr_assert_str_eq(text_at(result, "marginals_method"), cases[i][1]);
        cr_assert_str_eq(text_at(result, "marginals_guarantee"), cases[i][2]);
        cr_assert(count_command.consistent(exact, result));
        json_object_set_new(result, "occupancy_upper", json_real(0.2));
        cr_assert_not(count_command.consistent(exact, result));
        json_decref(result);
    }
    json_decref(exact);
}

Test(command, require_covers_the_marginals) {
    assert_refusal(3, "the marginals would be 'estimate'",
                   "bisbench count plane:q=16 --method expander --marginals --require certified");
}

Test(lambdas, a_list_gives_what_each_gives_alone) {
    static const char *const commands_to_run[] = {
        "count hypercube:d=4",
        "count hypercube:d=4 --polynomial --occupancy",
        "count random:n=10,d=3 --occupancy --variant branching",
        "count torus:side=6,dim=2 --method bethe --marginals",
        "series hypercube:d=4 --exact --variant cavity --rule all",
        "series hypercube:d=4 --polynomial --variant cavity --rule all",
        "kp hypercube:d=5 --max-size 2"};
    static const char *const lambdas[] = {"1/2", "3", "1"};
    for (size_t i = 0; i < sizeof commands_to_run / sizeof *commands_to_run; i++) {
        shell_run run = shell("bisbench %s --lambda '0.5, 3,1' --json", commands_to_run[i]);
        cr_assert_eq(run.status, 0, "%s: %s", commands_to_run[i], run.err);
        const char *line = run.out;
        for (size_t j = 0; j < 3; j++, line = strchr(line, '\n') + 1) {
            json_t *listed = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
            json_t *alone = program_json("%s --lambda %s", commands_to_run[i], lambdas[j]);
            cr_assert_str_eq(text_at(listed, "lambda"), lambdas[j]);
            json_object_del(listed, "lambda");
            cr_assert(json_equal(listed, alone), "%s at %s", commands_to_run[i], lambdas[j]);
            json_decref(alone);
            json_decref(listed);
        }
        cr_assert_str_empty(line);
        shell_run_clear(&run);
    }
}

Test(lambdas, a_bad_list_is_refused_before_any_work) {
    assert_refusal(2, "count, series and kp take a list", "bisbench sample cycle:n=3 --lambda 1,2");
    assert_refusal(2, "empty item", "bisbench count cycle:n=3 --lambda 1,,2");
    assert_refusal(2, "empty item", "bisbench count cycle:n=3 --lambda 1,");
    assert_refusal(2, "'-2' must be at least 0", "bisbench kp cycle:n=3 --lambda 1,-2");
    assert_refusal(2, "'x' is not a number", "bisbench series cycle:n=3 --lambda x,1");
}

Test(lambdas, a_failure_names_its_lambda_and_keeps_what_came_before) {
    shell_run run = shell("bisbench count random:n=100,d=3 --method bethe --require certified "
                          "--lambda 1/1000,2,1/100");
    cr_assert_eq(run.status, 3);
    cr_assert(strstr(run.out, "1/1000") != NULL && strstr(run.err, "lambda 2: ") != NULL);
    shell_run_clear(&run);
}
