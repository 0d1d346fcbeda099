/* `count --method monotone`, as a user runs it. */
#include "kernels/monotone/monotone.h"
#include "tests/support/fixture.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <math.h>
#include <string.h>

/* OEIS A027683. */
static const double TORUS_14 = 48609694845429192825410114233405807.0;

static bool probably_holds(const json_t *result, double log_z) {
    return number_at(result, "probable_lower") <= log_z &&
           log_z <= number_at(result, "probable_upper");
}

Test(monotone_command, counts_a_torus_within_eps) {
    json_t *result = program_json("count torus:side=14 --method monotone --delta 0.001");
    cr_assert_str_eq(text_at(result, "guarantee"), "probabilistic");
    cr_assert(probably_holds(result, log(TORUS_14)));
    cr_assert_lt(fabs(expm1(log(TORUS_14) - number_at(result, "log_z"))), 0.01);
    cr_assert_gt(number_at(result, "log_upper") - number_at(result, "log_lower"), 1,
                 "chance must not narrow what is proven");
    json_decref(result);
}

Test(monotone_command, the_repeat_options_repeat_it_at_any_thread_count_and_vector_level) {
    const char *words = "count data/graphs/grid-30-thinned.edges --eps 0.2";
    json_t *first = program_json("%s --method monotone --threads 2", words);
    cr_assert_str_eq(text_at(first, "guarantee"), "probabilistic");
    json_t *repeat = json_incref(json_object_get(first, "repeat"));
    json_object_del(first, "repeat");
    for (int level = 0; bis_vector_level_names[level] != NULL; level++) {
        json_t *again =
            program_json("%s %s --threads %d --vector %s", words, json_string_value(repeat),
                         1 + level, bis_vector_level_names[level]);
        cr_assert(json_equal(first, again), "%s", bis_vector_level_names[level]);
        json_decref(again);
    }
    json_t *other = program_json("%s %s --seed 2", words, json_string_value(repeat));
    cr_assert_neq(number_at(first, "log_z"), number_at(other, "log_z"));
    json_decref(other);
    json_decref(repeat);
    json_decref(first);
}

/* One phase alone would be ln 2 too low. The few samples and sweeps show that it gave up early. */
Test(monotone_command, says_so_where_there_are_two_phases) {
    json_t *result = program_json("count complete:d=40 --method monotone");
    cr_assert_str_eq(text_at(result, "guarantee"), "certified"); /* by its degrees alone */
    cr_assert_float_eq(number_at(result, "log_z"), 41 * log(2), 0.01);
    json_decref(result);
    result = program_json("count data/graphs/random-64-16.edges --method monotone");
    cr_assert_str_eq(text_at(result, "guarantee"), "estimate");
    cr_assert_not_null(strstr(text_at(result, "reason"), "have not met"));
    cr_assert(probably_holds(result, log(36929975775383955802.0)));
    cr_assert_lt(number_at(result, "samples") * number_at(result, "sweeps"), 1e6);
    json_decref(result);
}

Test(monotone_command, the_forecast_knows_where_there_is_hope) {
    static const struct {
        const char *graph, *lambda;
        bool hopeful, needs_pilot;
    } CASES[] = {{"torus:side=20", "1", true, true},
                 {"grid-30-thinned", "1", true, true},
                 {"random:n=500,d=12", "1/2", false, true},
                 {"random:n=500,d=12", "1", false, false}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        fixture made;
        fmpq_t lambda;
        fixture_init(&made, "%s", CASES[i].graph);
        fmpq_init(lambda);
        rational_from_text(lambda, CASES[i].lambda);
        const bis_monotone_request request = {.lambda = lambda, .eps = 0.01, .delta = 0.05};
        made.context.work = 0;
        const double seconds = bis_monotone_seconds(&made.graph, &request, &made.context);
        cr_assert(CASES[i].hopeful ? seconds < 10 : isnan(seconds), "case %zu", i);
        cr_assert_eq(made.context.work > 0, CASES[i].needs_pilot, "case %zu", i);
        fmpq_clear(lambda);
        fixture_clear(&made);
    }
}

Test(monotone_command, refusals_name_the_cause) {
    assert_refusal(2, "odd cycle",
                   "printf '0 1\\n1 2\\n2 0\\n' | bisbench count - --method monotone");
    assert_refusal(3, "serves method monotone", "bisbench count cycle:n=9 --variant bitsliced");
    assert_refusal(3, "serves method exact",
                   "bisbench count cycle:n=9 --method monotone --variant frontier");
    assert_refusal(3, "'probabilistic' is required",
                   "bisbench count torus:side=10 --method monotone --sweeps 1 --samples 1 "
                   "--require probabilistic");
}
