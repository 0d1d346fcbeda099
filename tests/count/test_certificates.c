/* What the container bound gives `count`. */
#include "tests/count/counted.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static double width_of(const counted *c) {
    return c->result.bounds.upper - c->result.bounds.lower;
}

/* counted_run() asserts that each interval holds the exact count. */
Test(slow, certificates_by_containers_hold_the_exact_count) {
    static const char *const specs[] = {
        "random:n=24,d=10", "random:n=32,d=12", "random:n=32,d=16,seed=2", "random:n=40,d=14",
        "random:n=44,d=20", "random:n=48,d=18", "random:n=56,d=26",        "random:n=64,d=30",
        "lift:n=32,d=16",   "plane:q=5"};
    static const char *const lambdas[] = {"1/2", "1", "2", "5"};
    uint32_t in_force = 0;
    uint32_t newly_certified = 0;
    for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
        counted c;
        fixture_init(&c.made, "%s", specs[i]);
        counted_init(&c);
        for (size_t j = 0; j < sizeof lambdas / sizeof *lambdas; j++) {
            counted_set_lambda(&c, lambdas[j]);
            c.request.plan.eps = j % 2 == 0 ? 1e-2 : 1e-3;
            c.request.sizes_only = true;
            ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_EXPANDER, 3));
            const double old_upper = c.result.bounds.upper;
            const bool was_certified = c.result.guarantee == BIS_CERTIFIED;
            c.request.sizes_only = false;
            ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_EXPANDER, 3));
            in_force += old_upper - c.result.bounds.upper > width_of(&c);
            newly_certified += !was_certified && c.result.guarantee == BIS_CERTIFIED;
        }
        counted_clear(&c);
    }
    cr_assert(in_force >= 10 && newly_certified >= 5, "%u, %u", in_force, newly_certified);
}

static void assert_guarantee(const char *expected, const char *arguments) {
    json_t *result = program_json("count %s", arguments);
    cr_assert_str_eq(text_at(result, "guarantee"), expected, "%s", arguments);
    json_decref(result);
}

Test(certificates, hold_the_known_count_of_a_graph_with_64_vertices_a_side) {
    const double log_z = log(36929975775383955802.0);
    json_t *result = program_json("count data/graphs/random-64-16.edges --method expander");
    cr_assert_str_eq(text_at(result, "guarantee"), "certified");
    cr_assert(number_at(result, "log_lower") < log_z && log_z < number_at(result, "log_upper"));
    json_decref(result);
    assert_guarantee("estimate", "data/graphs/random-64-16.edges --method expander --proof sizes");
}

Test(certificates, an_estimate_names_its_shortfall_and_an_eps_that_does) {
    static const char *const cases[][2] = {
        {"random:n=300,d=16 --eps 1e-4 --max-size 1", "census of larger polymers"},
        {"random:n=40,d=12 --eps 1e-4  --delta 1e-300 --max-size 2", "too weak"},
        {"plane:q=23 --lambda 9 --eps 1e-15", "finer than log_z"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json("count %s --method expander", cases[i][0]);
        cr_assert_not_null(strstr(text_at(result, "reason"), cases[i][1]), "%s",
                           text_at(result, "reason"));
        char again[200];
        snprintf(again, sizeof again, "%s --method expander --eps %.2g", cases[i][0],
                 number_at(result, "sufficient_eps"));
        assert_guarantee("certified", again);
        json_decref(result);
    }
    json_t *result =
        program_json("count random:n=400,d=16 --method expander --sigma-steps 0 --delta 1e-300");
    cr_assert_not_null(strstr(text_at(result, "reason"), "sigma"), "%s", text_at(result, "reason"));
    json_decref(result);
}

Test(certificates, a_probable_sigma_does_not_narrow_the_proven_bounds) {
    json_t *proven = program_json("count random:n=600,d=18");
    json_t *likely = program_json("count random:n=600,d=18 --sigma-steps 0 --method expander");
    const double log_z = number_at(proven, "log_z");
    cr_assert_str_eq(text_at(likely, "guarantee"), "probabilistic");
    cr_assert_geq(number_at(likely, "sigma_probable"), number_at(proven, "sigma_upper"));
    cr_assert(number_at(likely, "probable_lower") <= log_z &&
              log_z <= number_at(likely, "probable_upper"));
    cr_assert_gt(number_at(likely, "log_upper"), log_z + 10);
    cr_assert_eq(number_at(likely, "delta"), 0.05);
    json_decref(likely);
    json_decref(proven);
    assert_refusal(3, "'certified' is required",
                   "bisbench count random:n=600,d=18 --sigma-steps 0 --require certified");
}

Test(slow, containers_certify_the_two_phase_cells_of_the_map) {
    static const char *const least[][2] = {{"6", "8"},  {"8", "4"},  {"12", "2"},   {"13", "1"},
                                           {"14", "1"}, {"16", "1"}, {"32", "1/2"}, {"64", "1/6"}};
    for (size_t i = 0; i < sizeof least / sizeof *least; i++) {
        char arguments[100];
        snprintf(arguments, sizeof arguments, "random:n=1000,d=%s --lambda %s", least[i][0],
                 least[i][1]);
        assert_guarantee("certified", arguments);
    }
    assert_guarantee("certified", "random:n=1000,d=20 --eps 1e-6");
    assert_guarantee("probabilistic", "random:n=1000,d=12");
    json_t *samples = program_json("sample random:n=1000,d=20 --method polymer --summary");
    cr_assert_str_eq(text_at(samples, "guarantee"), "certified");
    json_decref(samples);
}

Test(certificates, the_error_estimate_allows_for_moving_the_value) {
    const char *graph = "data/graphs/random-1000-8.edges --lambda 8";
    json_t *moved = program_json("count %s --max-size 0", graph);
    json_t *close = program_json("count %s --eps 1e-6", graph);
    const double error = fabs(number_at(moved, "log_z") - number_at(close, "log_z"));
    cr_assert_gt(error, 1e-5);
    cr_assert_geq(number_at(moved, "error_estimate"), error - 1e-6);
    json_decref(close);
    json_decref(moved);
}
