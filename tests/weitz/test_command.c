/* The methods `weitz` and `holder`, as a user meets them. */
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <math.h>

Test(command, certifies_one_phase_and_repeats_it) {
    static const char *const cases[] = {
        "random:n=1000,d=3 --lambda 1/2 --method weitz",
        "random:n=200,d=3 --lambda 1/2 --method weitz --variant depth",
        "random:n=1000,d=6 --lambda 1/16 --eps 1e-3 --method weitz"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *first = program_json("count %s --threads 2", cases[i]);
        cr_assert_str_eq(text_at(first, "guarantee"), "certified", "%s", cases[i]);
        json_t *again = program_json("count %s %s --threads 1", cases[i], text_at(first, "repeat"));
        json_object_del(first, "repeat");
        cr_assert(json_equal(first, again), "%s", cases[i]);
        json_decref(again);
        json_decref(first);
    }
}

/* Z of the cycle of 6 vertices is 1 + 6 x + 9 x^2 + 2 x^3. */
Test(command, takes_any_lambda) {
    const struct {
        const char *lambda;
        double log_z;
    } cases[] = {{"0", 0}, {"1e-300", 6e-300}, {"1", log(18)}, {"1e1000", log(2) + 3000 * log(10)}};
    for (size_t i = 0; i < 2 * sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json("count cycle:n=3 --lambda %s --method %s",
                                      cases[i / 2].lambda, i % 2 == 0 ? "weitz" : "holder");
        const double log_z = cases[i / 2].log_z;
        cr_assert_leq(number_at(result, "log_lower"), log_z * (1 + 1e-15));
        cr_assert_geq(number_at(result, "log_upper"), log_z * (1 - 1e-15));
        cr_assert_leq(number_at(result, "log_upper"), 1.1 * log_z);
        json_decref(result);
    }
}

Test(command, guesses_better_than_the_middle) {
    json_t *rough = program_json("count random:n=500,d=3 --method weitz --effort 40");
    json_t *fine = program_json("count random:n=500,d=3 --method weitz --effort 72");
    const double truth = number_at(fine, "log_z");
    const double middle = (number_at(rough, "log_lower") + number_at(rough, "log_upper")) / 2;
    cr_assert_lt(fabs(number_at(rough, "log_z") - truth), fabs(middle - truth));
    json_decref(fine);
    json_decref(rough);
}

Test(command, refuses_options_that_do_not_fit) {
    assert_refusal(3, "serves method weitz", "bisbench count cycle:n=9 --variant influence");
    assert_refusal(3, "not weitz", "bisbench count cycle:n=9 --method weitz --variant sides");
    assert_refusal(2, "effort", "bisbench count cycle:n=9 --method weitz --effort 4001");
    assert_refusal(2, "from 1 to 12", "bisbench count cycle:n=9 --method holder --effort 13");
    assert_refusal(3, "'certified' is required",
                   "bisbench count torus:side=20 --method weitz --effort 8 --require certified");
}
