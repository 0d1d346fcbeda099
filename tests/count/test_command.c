/* `bisbench count`, as a user meets it. */
#include "harness/commands/commands.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define GRAPHS "data/graphs/"

static bool warns_of(const json_t *result, const char *words) {
    char *warnings = json_dumps(json_object_get(result, "warnings"), 0);
    const bool found = warnings != NULL && strstr(warnings, words) != NULL;
    free(warnings);
    return found;
}

/* Asserts that the bounds hold Z, and returns exp(log_z)/Z - 1. */
static double relative_error(const char *arguments, double z) {
    json_t *result = program_json("count %s", arguments);
    cr_assert_not_null(result, "%s", arguments);
    cr_assert(number_at(result, "log_lower") <= log(z) + 1e-13 &&
                  log(z) - 1e-13 <= number_at(result, "log_upper"),
              "%s", arguments);
    const double error = expm1(number_at(result, "log_z") - log(z));
    json_decref(result);
    return error;
}

static const double BLOCKS_3X48 = 119867710869462683537770823950002173671192255.0;
static const double BLOCKS_4X24 = 744855604502334744567426164106.0;
static const double CUBE_8 = 1268098993536094508894717661843009268823.0;

Test(count, gives_exact_values_and_polynomials) {
    json_t *result = program_json("count hypercube:d=4 --polynomial --lambda 1/2");
    json_t *known = json_pack("[sssssssss]", "1", "16", "88", "208", "228", "128", "56", "16", "2");
    cr_assert(json_equal(json_object_get(result, "polynomial"), known));
    cr_assert_str_eq(text_at(result, "value"), "9761/128");
    cr_assert_str_eq(text_at(result, "method"), "exact");
    json_decref(known);
    json_decref(result);
    result = program_json("count hypercube:d=4 --method warmup");
    cr_assert_str_eq(text_at(result, "value"), "743");
    cr_assert_eq(number_at(result, "threshold"), ceil(16 * log(4) / 4));
    json_decref(result);
}

Test(count, certifies_strong_expanders) {
    static const char *const cases[] = {"plane:q=16 --eps 1e-6", "plane:q=13 --eps 1e-3",
                                        "random:n=1000,d=64 --eps 1e-3",
                                        "random:n=1000,d=20 --lambda 10 --eps 1e-3"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json("count %s --method expander", cases[i]);
        const double log_z = number_at(result, "log_z");
        cr_assert_str_eq(text_at(result, "guarantee"), "certified", "%s", cases[i]);
        cr_assert_leq(expm1(number_at(result, "log_upper") - log_z), number_at(result, "eps"));
        cr_assert_leq(-expm1(number_at(result, "log_lower") - log_z), number_at(result, "eps"));
        json_decref(result);
    }
}

Test(count, expander_is_close_to_published_counts) {
    cr_assert_lt(
        fabs(relative_error(GRAPHS "random-64-16.edges --method expander", 36929975775383955802.0)),
        1e-5);
    cr_assert_lt(fabs(relative_error("hypercube:d=8 --method expander", CUBE_8)), 0.01);
}

Test(count, a_given_order_gives_the_plain_formula) {
    /* L_1 = 1/2 and L_2 = (3 d^2 - 3 d - 2) / (8 2^d) on the cube Q_d. */
    const double log_xi[] = {0, 0.5, 0.5 + 166.0 / 2048};
    for (int order = 0; order <= 2; order++) {
        char arguments[100];
        snprintf(arguments, sizeof arguments, "hypercube:d=8 --method expander --order %d", order);
        cr_assert_float_eq(relative_error(arguments, CUBE_8),
                           0x1p129 * exp(log_xi[order]) / CUBE_8 - 1, 1e-12);
    }
}

/* An end of the interval may be another method's, and then has options of its own. */
static bool repeats_end(const json_t *first, const json_t *again, const char *graph,
                        const char *key, const char *options_key) {
    if (json_object_get(first, options_key) == NULL) {
        return number_at(first, key) == number_at(again, key);
    }
    json_t *other = program_json("count %s %s --threads 1", graph, text_at(first, options_key));
    const bool is_same = number_at(first, key) == number_at(other, key);
    json_decref(other);
    return is_same;
}

Test(count, the_repeat_options_repeat_the_answer) {
    static const char *const cases[] = {GRAPHS "random-1000-8.edges", "plane:q=13 --eps 1e-5",
                                        "random:n=500,d=4 --lambda 1/4",
                                        "random:n=400,d=30 --lambda 2"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *first = program_json("count %s --threads 2", cases[i]);
        json_t *again = program_json("count %s %s --threads 1", cases[i], text_at(first, "repeat"));
        json_object_del(first, "repeat");
        cr_assert(repeats_end(first, again, cases[i], "log_lower", "repeat_lower") &&
                      repeats_end(first, again, cases[i], "log_upper", "repeat_upper"),
                  "%s", cases[i]);
        const bool is_mixed = json_object_get(first, "repeat_lower") != NULL ||
                              json_object_get(first, "repeat_upper") != NULL;
        cr_assert(is_mixed ? number_at(first, "log_z") == number_at(again, "log_z")
                           : json_equal(first, again),
                  "%s", cases[i]);
        json_decref(again);
        json_decref(first);
    }
}

Test(count, warns_where_the_formula_fails) {
    static const char *const cases[][2] = {
        {GRAPHS "blocks-3x48.edges", "bottleneck"},
        {"random:n=40,d=2 --lambda 50", "too small for two phases"},
        {"random:n=200,d=8 --lambda 1/4 --order 2", "too small for two phases"},
        {"hypercube:d=6", "overlap"},
        {"hypercube:d=4 --lambda 10 --order 3 --eps 1e-9", "do not shrink"},
        {GRAPHS "random-1000-8.edges --order 0", "proven wrong"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json("count %s --method expander", cases[i][0]);
        cr_assert(warns_of(result, cases[i][1]), "%s", cases[i][0]);
        json_decref(result);
    }
    json_t *result = program_json("count " GRAPHS "random-64-16.edges --method expander");
    cr_assert_eq(json_array_size(json_object_get(result, "warnings")), 0);
    json_decref(result);
}

Test(count, auto_does_not_trust_two_phases_across_a_bottleneck) {
    /* Half of X has 105 neighbours, so its subsets alone add 2^-5 of a phase to Z. */
    json_t *result = program_json("count planted:n=200,d=16,alpha=1/20");
    cr_assert_str_eq(text_at(result, "method"), "containers");
    cr_assert_gt(number_at(result, "log_z"), 200 * log(2) + log(2 + 1.0 / 32) - 0.005);
    json_decref(result);
}

Test(count, auto_takes_the_bethe_value_where_there_is_one_phase) {
    json_t *result = program_json("count random:n=1000,d=8 --lambda 1/100");
    cr_assert_str_eq(text_at(result, "method"), "bethe");
    cr_assert_str_eq(text_at(result, "guarantee"), "certified");
    json_decref(result);
    result = program_json("count random:n=1000,d=8 --lambda 1/100 --eps 5e-4");
    cr_assert_str_eq(text_at(result, "guarantee"), "certified");
    json_decref(result);
}

Test(count, refuses_what_it_cannot_do) {
    assert_refusal(3, "'certified' is required",
                   "bisbench count random:n=1000,d=8 --require certified");
    assert_refusal(3, "'exact' is required",
                   "bisbench count plane:q=16 --method expander --require exact");
    assert_refusal(3, "serves method expander",
                   "bisbench count hypercube:d=3 --method exact --variant cavity");
    assert_refusal(2, "needs method exact",
                   "bisbench count hypercube:d=3 --method bethe --polynomial");
    assert_refusal(2, "not bipartite",
                   "printf '0 1\\n1 2\\n2 0\\n' > \"$SCRATCH/t.edges\" && "
                   "bisbench count \"$SCRATCH/t.edges\" --method expander");
}

Test(count, results_are_consistent_only_if_both_can_be_true) {
    json_t *exact = program_json("count hypercube:d=5");
    json_t *bethe = program_json("count hypercube:d=5 --method bethe");
    json_t *other = program_json("count hypercube:d=4");
    json_t *altered = json_copy(exact);
    json_object_set_new(altered, "value", json_string("254476"));
    cr_assert(count_command.consistent(exact, bethe));
    cr_assert_not(count_command.consistent(other, bethe));
    cr_assert_not(count_command.consistent(bethe, other));
    cr_assert_not(count_command.consistent(exact, altered));
    json_decref(altered);
    json_decref(other);
    json_decref(bethe);
    json_decref(exact);
}

Test(slow, containers_and_auto_are_right_on_the_block_graphs) {
    cr_assert_float_eq(relative_error(GRAPHS "blocks-3x48.edges --method expander", BLOCKS_3X48),
                       -0.63, 0.01);
    cr_assert_float_eq(relative_error(GRAPHS "blocks-4x24.edges --method expander", BLOCKS_4X24),
                       -0.79, 0.01);
    cr_assert_lt(fabs(relative_error(GRAPHS "blocks-3x48.edges --method containers", BLOCKS_3X48)),
                 0.01);
    cr_assert_lt(fabs(relative_error(GRAPHS "blocks-4x24.edges --method containers", BLOCKS_4X24)),
                 0.01);
    cr_assert_lt(fabs(relative_error(GRAPHS "blocks-3x48.edges", BLOCKS_3X48)), 0.01);
    cr_assert_lt(fabs(relative_error(GRAPHS "blocks-4x24.edges", BLOCKS_4X24)), 0.01);
}
