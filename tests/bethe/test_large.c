/* The error estimates at n = 1000, where no count is exact. The methods with a guarantee stand in
 * for the truth, and an estimate passes only if it covers the whole of their interval. */
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <math.h>

/* `methods` ends in NULL. */
static void assert_covered(const char *graph, const char *reference, const char *const *methods) {
    json_t *truth = program_json("count %s %s", graph, reference);
    const bool by_chance = json_object_get(truth, "probable_lower") != NULL;
    const double lower = number_at(truth, by_chance ? "probable_lower" : "log_lower");
    const double upper = number_at(truth, by_chance ? "probable_upper" : "log_upper");
    for (; *methods != NULL; methods++) {
        json_t *guess = program_json("count %s --eps 1e-9 --method %s", graph, *methods);
        const double log_z = number_at(guess, "log_z");
        const double error = fmax(upper - log_z, log_z - lower);
        const double estimate = number_at(guess, "error_estimate");
        cr_assert_leq(error, estimate, "%s by %s: %g, not %g", graph, *methods, error, estimate);
        cr_assert_lt(estimate, number_at(guess, "log_upper") - log_z, "%s", *methods); /* no cap */
        json_decref(guess);
    }
    json_decref(truth);
}

Test(large, one_phase_against_weitz) {
    assert_covered("random:n=1000,d=3 --lambda 1/2", "--method weitz --eps 3e-4",
                   (const char *const[]){"bethe", "bethe --form series", NULL});
}

Test(large, near_the_threshold_against_the_chain) {
    assert_covered("random:n=1000,d=12 --lambda 1/4", "--method monotone --eps 0.1",
                   (const char *const[]){"bethe", "bethe --form series", NULL});
}

Test(large, two_phases_against_the_container_bound) {
    assert_covered("random:n=1000,d=16", "--method expander --eps 1e-4",
                   (const char *const[]){"expander --order 1 --sigma-steps 0", NULL});
}

/* The interval is wider than this estimate, so it can only refute it. */
Test(large, two_phases_by_bethe_are_not_refuted) {
    json_t *truth =
        program_json("count random:n=1000,d=12 --lambda 2 --method expander --eps 1e-5");
    json_t *guess = program_json("count random:n=1000,d=12 --lambda 2 --method bethe");
    const double log_z = number_at(guess, "log_z");
    const double estimate = number_at(guess, "error_estimate");
    cr_assert_str_eq(text_at(truth, "guarantee"), "certified");
    cr_assert(number_at(truth, "log_lower") <= log_z + estimate &&
              log_z - estimate <= number_at(truth, "log_upper") && estimate < 1e-5);
    json_decref(guess);
    json_decref(truth);
}

Test(large, the_cycles_term_lands_in_weitzs_interval) {
    json_t *result = program_json("count random:n=1000,d=3 --method bethe");
    cr_assert_float_eq(number_at(result, "log_z"), 870.9249, 0.0014); /* at depth 21 */
    cr_assert_float_eq(number_at(result, "log_lower"), 870.87, 0.005);
    json_decref(result);
}
