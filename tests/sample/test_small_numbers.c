/* Chances and distances too near 0 or 1 for plain floating point. */
#include "kernels/core/number.h"
#include "kernels/sample/coins.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>
#include <string.h>

static const char *first_text(const json_t *result, const char *key) {
    const char *text = json_string_value(json_array_get(json_object_get(result, key), 0));
    return text != NULL ? text : "";
}

/* On K_{d,d} only the empty set is counted twice, so the distance is (Z - 1) / (Z (Z + 1)). */
Test(small_numbers, the_distance_of_the_mixture_has_all_its_digits) {
    static const struct {
        int d;
        double lambda;
        const char *printed;
    } cases[] = {{20, 10, "is 7.4e-22 from"},
                 {10, 100, "is 4.5e-21 from"},
                 {5, 1e30, "is 5e-151 from"},
                 {5, 1e-30, "is 5e-30 from"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json("sample complete:d=%d --lambda %g --method self-reduce",
                                      cases[i].d, cases[i].lambda);
        const double rest = 2 * expm1(cases[i].d * log1p(cases[i].lambda));
        const double distance = rest / (rest + 1) / (rest + 2);
        cr_assert_float_eq(number_at(result, "mixture_distance") / distance, 1, 1e-12);
        cr_assert_not_null(strstr(first_text(result, "statements"), cases[i].printed));
        json_decref(result);
    }
}

Test(small_numbers, the_distance_of_the_mixture_is_zero_only_if_it_is) {
    static const char *const tiny[] = {"1e400 --method self-reduce", "1e-400 --method self-reduce"};
    for (size_t i = 0; i < 2; i++) {
        json_t *result = program_json("sample plane:q=2 --lambda %s", tiny[i]);
        cr_assert_eq(number_at(result, "mixture_distance"), DBL_MIN);
        cr_assert_not_null(strstr(first_text(result, "statements"), "less than 1e-307"));
        json_decref(result);
    }
    /* In two copies of K_{2,2}, every set is counted twice. */
    json_t *result = program_json("sample circulant:n=4,shifts=0+2 --lambda 1/3 --method polymer");
    cr_assert_eq(number_at(result, "mixture_distance"), 0);
    json_decref(result);
}

/* A stream that starts with these words. A word is rotl(5 s, 7) * 9 of the state's second. */
static bis_random stream_of(uint64_t first, uint64_t second) {
    uint64_t states[] = {first, second};
    for (size_t i = 0; i < 2; i++) {
        const uint64_t rotated = states[i] * UINT64_C(0x8e38e38e38e38e39);
        states[i] = (rotated >> 7 | rotated << 57) * UINT64_C(0xcccccccccccccccd);
    }
    return (bis_random){{0, states[0], states[0] ^ states[1], 1}};
}

static bool toss(const char *lambda_text, uint64_t first, uint64_t second) {
    fmpq_t lambda;
    fmpq_init(lambda);
    bis_context context;
    bis_context_init(&context);
    cr_assert_eq(bis_rational_parse(lambda, lambda_text, "lambda", &context), BIS_OK);
    bis_context_clear(&context);
    bis_random random = stream_of(first, second);
    const bool occupied = bis_occupation_coin_toss(bis_occupation_coin_at(lambda), &random);
    fmpq_clear(lambda);
    return occupied;
}

/* 2^128 / (10^30 + 1) is 340282366.9. */
Test(small_numbers, the_coin_turns_exactly_at_its_chance) {
    cr_assert(toss("1e-30", 0, 340282365));
    cr_assert_not(toss("1e-30", 0, 340282367));
    cr_assert_not(toss("1e-30", 1, 0));
    cr_assert(toss("1e30", UINT64_MAX - 1, UINT64_MAX));
    cr_assert(toss("1e30", UINT64_MAX, UINT64_MAX - 340282367));
    cr_assert_not(toss("1e30", UINT64_MAX, UINT64_MAX - 340282365));
    cr_assert(toss("1/2", UINT64_MAX / 3, UINT64_MAX / 3 - 1));
    cr_assert_not(toss("1/2", UINT64_MAX / 3, UINT64_MAX / 3 + 1));
    cr_assert(toss("1", UINT64_MAX / 2, UINT64_MAX));
    cr_assert_not(toss("1", UINT64_MAX / 2 + 1, 0));
    cr_assert_not(toss("0", 0, 0));
}

Test(small_numbers, glauber_claims_no_limit_that_it_cannot_approach) {
    static const char *const lambdas[] = {"1e17", "1e400"};
    for (size_t i = 0; i < 2; i++) {
        json_t *result =
            program_json("sample complete:d=1 --method glauber --lambda %s", lambdas[i]);
        cr_assert_str_eq(text_at(result, "guarantee"), "estimate");
        cr_assert_null(strstr(first_text(result, "statements"), "Proven"));
        cr_assert_not_null(strstr(first_text(result, "warnings"), "never vacated"));
        json_decref(result);
    }
}

/* The chance of a set that is not empty is above 0, so the samples are not exact. */
Test(small_numbers, no_chain_is_called_exact) {
    json_t *result =
        program_json("sample plane:q=2 --method glauber --lambda 1e-400 --sweeps 2000");
    cr_assert_str_eq(text_at(result, "guarantee"), "certified");
    cr_assert(0 < number_at(result, "distance_upper") &&
              number_at(result, "distance_upper") < 1e-299);
    json_decref(result);
}

/* 101 sweeps of 20 coins, at 2^-48 each, come to 7.18e-12. */
Test(small_numbers, the_polymer_chain_owns_up_to_its_rounded_coins) {
    json_t *result = program_json(
        "sample cycle:n=20 --method polymer --lambda 1e17 --sweeps 100 --order 1 --eps 1e-15");
    cr_assert_not_null(strstr(first_text(result, "statements"), "within 7.2e-12 of what exact"));
    json_decref(result);
}
