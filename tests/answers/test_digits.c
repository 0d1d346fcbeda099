/* What is printed as proven is true as printed. The checks read the text back in long double, and
 * share nothing with the code that rounds. */
#include "harness/commands/answers/claim.h"
#include "kernels/core/random.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static const char *plain(double number, int digits, rounding direction) {
    static phrase kept;
    kept = decimal_plain(decimal_of_double(number, digits, direction));
    return kept.text;
}

Test(digits, rounds_in_the_direction_asked) {
    cr_assert_str_eq(plain(2.0 / 3, 3, ROUND_DOWN), "0.666");
    cr_assert_str_eq(plain(1.0 / 3, 3, ROUND_UP), "0.334");
    cr_assert_str_eq(plain(-1.0 / 3, 3, ROUND_DOWN), "-0.334");
    cr_assert_str_eq(plain(-2.0 / 3, 3, ROUND_UP), "-0.666");
    cr_assert_str_eq(plain(999.96, 4, ROUND_NEAREST), "1000");
    cr_assert_str_eq(plain(1000, 2, ROUND_UP), "1000");
    cr_assert_str_eq(plain(0.125, 6, ROUND_DOWN), "0.125");
    cr_assert_str_eq(plain(0.1, 6, ROUND_UP), "0.100001", "the double is above a tenth");
    cr_assert_str_eq(plain(0, 6, ROUND_UP), "0");
    cr_assert_str_eq(plain(0x1p-1074, 2, ROUND_DOWN), "4.9e-324");
    cr_assert_str_eq(plain(0x1p1023, 2, ROUND_UP), "9e+307");
}

Test(digits, a_chance_is_never_overstated) {
    setenv("LC_ALL", "C", 1);
    cr_assert_str_eq(chance_phrase(0.05).text, "with chance at least 95%");
    cr_assert_str_eq(chance_phrase(1.0 / 3).text, "with chance at least 66.6%");
    cr_assert_str_eq(chance_phrase(1e-30).text, "with chance at least 1 - 10^-30");
}

Test(digits, a_guarantee_survives_the_rounding) {
    bis_random random = bis_random_stream(1, 0);
    for (int i = 0; i < 500; i++) {
        const double eps = (double[]){0.5, 0.1, 0.01, 1e-3, 1e-6}[i % 5];
        const double value = ldexp((double)(bis_random_word(&random) >> 11), -53 + i % 17);
        const double used = i % 2 == 0 ? 0.9999 : 0.3; /* of eps, by the interval */
        const claim stated = {.guarantee = BIS_CERTIFIED,
                              .scale = ERROR_OF_LOGARITHM,
                              .value = value,
                              .bounds = {value + log1p(-used * eps), value + log1p(used * eps)},
                              .probable = {NAN, NAN},
                              .eps = eps,
                              .error_estimate = eps};
        const claim_digits digits = claim_rounded(&stated);
        const long double shown = strtold(digits.value.text, NULL);
        const long double lower = strtold(digits.lower.text, NULL);
        const long double upper = strtold(digits.upper.text, NULL);
        cr_assert(lower <= stated.bounds.lower && stated.bounds.upper <= upper, "case %d", i);
        cr_assert(expm1l(upper - shown) <= eps && -expm1l(lower - shown) <= eps, "case %d", i);
        cr_assert_lt(strlen(digits.value.text), 18, "%s", digits.value.text);
    }
}

/* The natural logarithm of "458" or "7.6 x 10^19", which follows `before`. */
static long double logarithm_after(const char *text, const char *before) {
    const char *start = strstr(text, before);
    cr_assert_not_null(start, "no '%s' in:\n%s", before, text);
    char *end = NULL;
    const long double mantissa = strtold(start + strlen(before), &end);
    const long double power = strncmp(end, " x 10^", 6) == 0 ? strtold(end + 6, NULL) : 0;
    return logl(mantissa) + power * logl(10);
}

static double number_at(const json_t *result, const char *key) {
    return json_number_value(json_object_get(result, key));
}

Test(digits, the_headline_is_true_as_printed) {
    static const char *const CASES[] = {
        "plane:q=13 --method expander --order 2 --max-size 0",
        "plane:q=13 --method expander --order 2 --max-size 0 --eps 1e-5",
        "plane:q=13 --method expander --order 1 --max-size 0 --lambda 1e300",
        "torus:side=6 --method weitz --lambda 1/4 --eps 0.03",
        "torus:side=8 --method degrees --lambda 1/100 --eps 1/3",
        "cycle:n=9 --method degrees --lambda 1e-9",
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        json_t *result = program_json("count %s", CASES[i]);
        shell_run run = shell("LC_ALL=C bisbench count %s", CASES[i]);
        const long double lower = number_at(result, "log_lower");
        const long double upper = number_at(result, "log_upper");
        const long double value = logarithm_after(run.out, "\nZ ~ ");
        const long double within = expl(logarithm_after(run.out, "certified within ")) / 100;
        cr_assert(expm1l(upper - value) <= within && -expm1l(lower - value) <= within, "%s",
                  run.out);
        cr_assert_leq(within, 1.01 * number_at(result, "eps"), "%s", run.out);
        cr_assert_leq(logarithm_after(run.out, "Proven: "), lower, "%s", run.out);
        cr_assert_geq(logarithm_after(run.out, " <= Z <= "), upper, "%s", run.out);
        shell_run_clear(&run);
        json_decref(result);
    }
}
