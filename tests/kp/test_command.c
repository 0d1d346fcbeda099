#include "kernels/kp/kp.h"
#include "tests/support/fixture.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>

static bool is_set(const json_t *result, const char *key) {
    return json_is_true(json_object_get(result, key));
}

Test(kp_command, reproduces_the_reference_ratios) {
    json_t *rows = reference_rows("kp");
    size_t index = 0;
    json_t *row = NULL;
    json_array_foreach(rows, index, row) {
        char text[256];
        const double expected = number_at(row, "ratio");
        for (size_t i = 0; bis_kp_variant_name(i) != NULL; i++) {
            json_t *result = program_json("kp %s --max-size %g --f %g --g %g --variant %s",
                                          reference_arguments(text, sizeof text, row),
                                          number_at(row, "max_size"), number_at(row, "f"),
                                          number_at(row, "g"), bis_kp_variant_name(i));
            if (result == NULL) {
                cr_assert(i > 0 && json_object_get(row, "alpha") != NULL, "%s", text);
                continue;
            }
            cr_assert_float_eq(number_at(result, "ratio"), expected, 1e-12 * expected, "%s", text);
            cr_assert_eq(is_set(result, "holds"), expected <= 1, "%s", text);
            json_decref(result);
        }
    }
    json_decref(rows);
}

Test(kp_command, scope_says_when_the_model_is_whole) {
    json_t *part = program_json("kp hypercube:d=4 --max-size 1");
    json_t *whole = program_json("kp hypercube:d=4 --max-size 4");
    cr_assert_not(is_set(part, "whole_model"));
    cr_assert(is_set(whole, "whole_model"));
    cr_assert_not(json_equal(json_object_get(part, "scope"), json_object_get(whole, "scope")));
    json_decref(part);
    json_decref(whole);
}

/* In the Fano plane all 7 vertices are incompatible, so F = 1 and 7 e w e^(3G) = 1. */
Test(kp_command, search_copes_with_any_lambda) {
    static const int exponents[] = {-1000, -30, 30, 1000};
    for (size_t i = 0; i < sizeof exponents / sizeof *exponents; i++) {
        json_t *result = program_json("kp plane:q=2 --max-size 1 --lambda 1e%d", exponents[i]);
        const double log_weight = log(10) * (exponents[i] < 0 ? exponents[i] : -2 * exponents[i]);
        cr_assert(is_set(result, "holds") && is_set(result, "fp_holds"));
        cr_assert_eq(number_at(result, "f"), 1);
        cr_assert_float_eq(number_at(result, "g"), -(log_weight + log(7) + 1) / 3, 2e-6);
        json_decref(result);
    }
    json_t *weightless = program_json("kp plane:q=2 --lambda 0");
    cr_assert(is_set(weightless, "holds") && number_at(weightless, "ratio") == 0);
    json_decref(weightless);
}

Test(kp_command, found_constants_can_be_given_back) {
    const char *model = "kp hypercube:d=7 --lambda 3";
    json_t *found = program_json("%s", model);
    const double f = number_at(found, "f");
    const double g = number_at(found, "g");
    json_t *again = program_json("%s --f %.6f", model, f);
    json_t *beyond = program_json("%s --f %.6f --g %.6f", model, f, g + 2e-6);
    cr_assert(is_set(found, "holds") && json_equal(found, again));
    cr_assert_str_eq(text_at(beyond, "verdict"), "fails");
    json_decref(found);
    json_decref(again);
    json_decref(beyond);
}

static bool is_null(const json_t *result, const char *key) {
    return json_is_null(json_object_get(result, key));
}

Test(kp_command, numbers_too_small_for_a_double_are_null) {
    json_t *tiny = program_json("kp plane:q=3 --lambda 1e400 --max-size 1 --f 1 --g 0.1");
    cr_assert(is_set(tiny, "holds") && is_null(tiny, "ratio") && is_null(tiny, "fp_ratio"));
    cr_assert_float_eq(number_at(tiny, "log_ratio"), log(13) + 1.4 - 1200 * log(10), 1e-9);
    json_t *subnormal = program_json("kp plane:q=3 --lambda 1e-320 --max-size 1 --f 1 --g 1e-400");
    cr_assert(is_null(subnormal, "ratio") && is_null(subnormal, "g"));
    json_t *preset = program_json("kp plane:q=3 --lambda 1e-200 --max-size 1 --preset lemma19");
    cr_assert(is_null(preset, "f") && is_null(preset, "g") && is_null(preset, "tilt"));
    json_decref(tiny);
    json_decref(subnormal);
    json_decref(preset);
}

/* Each pair lies on the two sides of a boundary, and has one nearest double. */
Test(kp_command, the_verdict_stands_for_the_printed_constants) {
    static const struct {
        const char *model, *constants, *verdict;
    } cases[] = {{"plane:q=3 --lambda 20", "--f 0.5 --g 1.3560652348295547367741112", "holds"},
                 {"plane:q=3 --lambda 20", "--f 0.5 --g 1.3560652348295547367741212", "fails"},
                 {"plane:q=2 --lambda 5", "--g 0 --f 0.197398230588689599356814323", "holds"},
                 {"plane:q=2 --lambda 5", "--g 0 --f 0.197398230588689599356814123", "fails"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *first = program_json("kp %s --max-size 1 %s", cases[i].model, cases[i].constants);
        cr_assert_str_eq(text_at(first, "verdict"), cases[i].verdict);
        cr_assert_eq(number_at(first, "ratio") <= 1, is_set(first, "holds"));
        json_t *again = program_json("kp %s --max-size 1 --f %.17g --g %.17g", cases[i].model,
                                     number_at(first, "f"), number_at(first, "g"));
        cr_assert_str_eq(text_at(again, "verdict"), cases[i].verdict);
        cr_assert_float_eq(number_at(again, "ratio"), 1, 1e-12);
        json_decref(first);
        json_decref(again);
    }
}

Test(kp_command, presets_follow_the_paper) {
    const double beta = pow(log2(4), 2) / (log2(4) + log2(2 * pow(3, 5) / 0.5));
    const double scale = 5 * 0.5 * log(2) * beta;
    const double small = log(2) * pow(log2(3), 2) / 3;
    const struct {
        const char *words;
        double f, g, tilt;
    } cases[] = {{"lemma12", small, 2 * small, small},
                 {"lemma12 --plain-weights", small, 2 * small, 0},
                 {"lemma18 --c5 5", scale / 8, scale / 8, 0},
                 {"lemma19 --c5 5", scale / 16, scale / 8, scale / 16}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *result = program_json(
            "kp plane:q=2 --max-size 1 --lambda 3 --alpha 1/2 --preset %s", cases[i].words);
        const double expected =
            7 * 3.0 / 64 * exp(cases[i].tilt + cases[i].f + 3 * cases[i].g) / cases[i].f;
        cr_assert_float_eq(number_at(result, "ratio"), expected, 1e-12 * expected);
        json_decref(result);
    }
}

Test(kp_command, refusals_name_the_cause) {
    assert_refusal(2, "--preset sets", "bisbench kp plane:q=2 --preset lemma12 --f 1");
    assert_refusal(2, "need a --preset", "bisbench kp plane:q=2 --c5 2");
    assert_refusal(2, "is 0", "bisbench kp plane:q=2 --preset lemma18 --lambda 0");
    assert_refusal(3, "not a polymer",
                   "bisbench kp cycle:n=9 --rule expanding --alpha 3/2 --variant bulk");
    assert_refusal(3, "--max-size", "bisbench kp hypercube:d=10 --max-size 9 --time-limit 100ms");
    assert_refusal(3, "--max-size",
                   "bisbench kp hypercube:d=10 --variant pairwise --memory-limit 2M");
}
