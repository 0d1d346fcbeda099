#include "harness/store/answers.h"
#include "harness/support/fields.h"

#include <criterion/criterion.h>

static bool agree(const char *first, const char *second) {
    json_t *values[] = {json_loads(first, JSON_DECODE_ANY, NULL),
                        json_loads(second, JSON_DECODE_ANY, NULL)};
    const bool same = values_agree(values[0], values[1], 1e-9);
    json_decref(values[0]);
    json_decref(values[1]);
    return same;
}

Test(answers, reals_have_a_tolerance_and_integers_none) {
    cr_assert(agree("[1.0, 0.0]", "[1.0000000001, 1e-17]"));
    cr_assert_not(agree("[1.0, 1e-9]", "[1.0, 1.1e-9]"));
    cr_assert_not(agree("1.0", "1.00000001"));
    cr_assert_not(agree("1000000000000", "1000000000001"));
    cr_assert_not(agree("\"1000000000000/3\"", "\"1000000000001/3\""));
    cr_assert_not(agree("[1, 2]", "[1, 2, 3]"));
    cr_assert_not(agree("null", "0.0"));
    cr_assert(agree("12", "\"12\""));
}

Test(answers, a_digest_still_meets_its_known_value) {
    json_t *digits = json_sprintf("1%0300d", 7);
    json_t *result = json_pack("{s:o, s:[s, s]}", "value", digits, "terms", "1/2", "29/128");
    json_t *answer = answer_trimmed(result, commands[0]);
    cr_assert_eq(whole_at(answer_at(answer, "value"), "length"), 301);
    cr_assert(value_is_expected(answer_at(answer, "value"), text_of(digits), 0));
    cr_assert_not(value_is_expected(answer_at(answer, "value"), text_of(digits) + 1, 0));
    cr_assert(value_is_expected(answer_at(answer, "terms"), "2/4 0.2265625", 0));
    cr_assert_not(value_is_expected(answer_at(answer, "terms.2"), "29/127", 0));
    cr_assert_not(value_is_expected(answer_at(answer, "terms.3"), "0", 0));
    json_decref(answer);
    json_decref(result);
}
