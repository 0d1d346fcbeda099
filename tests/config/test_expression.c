#include "harness/config/expression.h"
#include "harness/support/texts.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static double three_for_x(const void *scope, const char *name) {
    (void)scope;
    return strcmp(name, "x") == 0 ? 3 : NAN;
}

Test(expression, follows_the_rules_of_arithmetic) {
    static const struct {
        const char *text;
        double value;
    } CASES[] = {{"1 + 2*x - 4/8", 6.5},
                 {"-x^2", -9},
                 {"2^x^2", 512},
                 {"10 - x - 2", 5},
                 {"2^-1", 0.5},
                 {"max(abs(1 - x), 1.5e0)", 2},
                 {"x <= 3", 1},
                 {"(x < 3) + (x > 2)", 1},
                 {"log(e^x) * log2(8)", 9}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const long double value = expression_value(CASES[i].text, three_for_x, NULL);
        cr_assert(fabsl(value - CASES[i].value) < 1e-12, "%s is %Lg", CASES[i].text, value);
    }
    for (const char *const *text = WORDS("min(y, 1)", "y < 1", "y^0"); *text != NULL; text++) {
        cr_assert(isnan(expression_value(*text, three_for_x, NULL)), "%s has a value", *text);
    }
}

Test(expression, is_nothing_but_arithmetic) {
    char deep[1000] = "";
    memset(deep, '(', sizeof deep - 1);
    for (const char *const *text =
             WORDS("", "1 +", "2 x", "(1", "`id`", "1; quit", "min(1)", "\"a\"", "x @y", deep);
         *text != NULL; text++) {
        bis_context context = {0};
        cr_assert_eq(expression_check(*text, &context), BIS_INVALID, "accepted: %s", *text);
    }
}
