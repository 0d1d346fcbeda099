#include "kernels/series/series.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static void assert_ways_agree(const char *arguments) {
    static const char *const ways[] = {"", "--variant orbits", "--variant cavity-tuned --symmetry"};
    const char *form = "series %s --rule all --exact %s";
    json_t *expected = program_json(form, arguments, "--variant cavity-tuned");
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        json_t *result = program_json(form, arguments, ways[i]);
        cr_assert(json_equal(json_object_get(result, "terms"), json_object_get(expected, "terms")),
                  "%s %s", arguments, ways[i]);
        json_decref(result);
    }
    json_decref(expected);
}

Test(series, twins_and_equal_components_do_not_stall) {
    assert_ways_agree("circulant:n=4000,shifts=0+1+1000+1001+2000+2001+3000+3001 --order 3");
    /* 500 copies of K(8,8), then 100 of the Heawood graph. */
    assert_ways_agree("circulant:n=4000,shifts=0+500+1000+1500+2000+2500+3000+3500 --order 3");
    assert_ways_agree("circulant:n=700,shifts=0+100+300 --order 6");
}

/* Refinement gives one digest to many orbits of a plane's collinear sets. */
Test(series, orbits_keeps_lookalike_sets_apart) {
    assert_ways_agree("plane:q=7 --order 5");
}

Test(series, a_search_for_symmetry_keeps_a_library_callers_deadline) {
    fixture made;
    fixture_init(&made, "hypercube:d=12");
    bis_rule rule;
    ASSERT_OK(made, bis_rule_init(&rule, BIS_RULE_ALL, NULL, made.bigraph.n, &made.context));
    bis_series_request request = bis_series_defaults(&made.bigraph, &rule);
    request.order = 14; /* far beyond any machine */
    request.symmetry = true;
    static const char *const variants[] = {NULL, "orbits", "cavity-tuned"};
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++) {
        request.variant = variants[i];
        bis_context limited;
        bis_context_init_child(&limited, &made.context, 0.05);
        double terms[BIS_MAX_ORDER];
        cr_assert_eq(bis_series_estimate(terms, NULL, &request, &(fmpq){1, 1}, &limited),
                     BIS_TIMEOUT, "%s", limited.message);
        bis_context_clear(&limited);
    }
    bis_rule_clear(&rule);
    fixture_clear(&made);
}

Test(series, the_default_request_has_no_cap) {
    fixture made;
    fixture_init(&made, "hypercube:d=7");
    bis_rule rule;
    ASSERT_OK(made, bis_rule_init(&rule, BIS_RULE_SMALL, NULL, made.bigraph.n, &made.context));
    bis_series_request request = bis_series_defaults(&made.bigraph, &rule);
    double terms[3];
    ASSERT_OK(made, bis_series_estimate(terms, NULL, &request, &(fmpq){1, 1}, &made.context));
    cr_assert_float_eq(terms[2], 4957.0 / 98304, 1e-15);
    request.model.max_size = 0;
    cr_assert_eq(bis_series_estimate(terms, NULL, &request, &(fmpq){1, 1}, &made.context),
                 BIS_INVALID);
    cr_assert_not_null(strstr(made.context.message, "max_size is 0"));
    bis_rule_clear(&rule);
    fixture_clear(&made);
}

Test(series, the_commands_take_a_cap_of_zero) {
    shell_run run = shell("bisbench series cycle:n=5 --max-size 0 --exact --json && "
                          "bisbench sample cycle:n=50 --max-size 0 --method polymer --order 2");
    cr_assert_eq(run.status, 0, "%s", run.err);
    cr_assert_not_null(strstr(run.out, "[\"0\", \"0\", \"0\"]"), "%s", run.out);
    shell_run_clear(&run);
}
