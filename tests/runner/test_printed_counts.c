/* The lines are in the forms that Ganak, d4, GPMC, ApproxMC, sharpSAT and SharpSAT-TD print. */
#include "harness/runner/external/answer.h"
#include "harness/store/inexact_counts.h"
#include "harness/support/fields.h"
#include "kernels/core/number.h"

#include <criterion/criterion.h>

#define TORUS_8 "213256442503"
#define TORUS_10 "498819827260367617"
#define CUBE_8 "1268098993536094508894717661843009268823"

typedef struct {
    const char *output, *lambda, *truth;
    count_accuracy accuracy;
    bool is_right;
} printed_case;

static void assert_verdicts(const printed_case *cases, size_t count) {
    bis_context unused = {0};
    fmpq_t lambda;
    fmpq_init(lambda);
    for (const printed_case *it = cases; it < cases + count; it++) {
        bis_rational_parse(lambda, it->lambda, "", &unused);
        json_t *answer = json_object();
        json_t *truth = json_pack("{s:s}", "value", it->truth);
        cr_assert(external_read_answer(answer, it->output, &(count_question){64, lambda, true}),
                  "%s", it->output);
        cr_assert_eq(accuracy_of(answer), it->accuracy, "%s", it->output);
        cr_assert_eq(has_key(answer, "value"), it->accuracy == COUNT_FIRM, "%s", it->output);
        cr_assert_eq(counts_can_agree(answer, truth, 1.8), it->is_right, "%s", it->output);
        json_decref(truth);
        json_decref(answer);
    }
    fmpq_clear(lambda);
}

Test(printed_counts, exact_ones_are_right_to_the_unit) {
    static const printed_case CASES[] = {
        {"c o 12\ns SATISFIABLE\nc s type mc\nc s log10-estimate 1.5\nc s exact arb int 35\n", "1",
         "35", COUNT_FIRM, true},
        {"s mc 35\r\n", "1", "35", COUNT_FIRM, true},
        {"s 35\n", "1", "35", COUNT_FIRM, true},
        {"# solutions \n35\n# END\n\ntime: 0.1s\n", "1", "35", COUNT_FIRM, true},
        {"c s exact arb frac 70/2\nc s exact arb float 3.5e1", "2", "35", COUNT_FIRM, true},
        {"c  s\texact arb int 35 ", "1", "35", COUNT_FIRM, true},
        {"c s exact single int 744", "1", "743", COUNT_FIRM, false},
        {"c s exact double int 213256442504", "1", TORUS_8, COUNT_FIRM, false},
        {"c s exact quadruple int " TORUS_10, "1", TORUS_10, COUNT_FIRM, true},
        {"c s exact quadruple int 498819827260367616", "1", TORUS_10, COUNT_FIRM, false},
        {"s UNSATISFIABLE\nc s log10-estimate -inf\nc s exact arb int 0", "1", "1", COUNT_FIRM,
         false},
        {"{\"value\": 743}", "1", "743", COUNT_FIRM, true},
        {"{\"value\": 744}", "1", "743", COUNT_FIRM, false},
        {"{\"note\": \"\\\" 1\", \"value\": " CUBE_8 "}", "1", CUBE_8, COUNT_FIRM, true},
        {"{\"value\": 1268098993536094508894717661843009268824}", "1", CUBE_8, COUNT_FIRM, false},
        {"{\"polynomial\": [1, 4, \"2\"]}", "1/2", "7/2", COUNT_FIRM, true}};
    assert_verdicts(CASES, sizeof CASES / sizeof *CASES);
}

Test(printed_counts, rounded_ones_are_right_in_every_digit) {
    static const printed_case CASES[] = {
        {"c s exact double prec-sci 2.13256e+11", "1", TORUS_8, COUNT_ROUNDED, true},
        {"c s exact double prec-sci 2.13257e+11", "1", TORUS_8, COUNT_ROUNDED, false},
        {"c s exact double float 213256442504", "1", TORUS_8, COUNT_ROUNDED, false},
        {"c s exact single float 213256437760", "1", TORUS_8, COUNT_ROUNDED, true},
        {"c s exact double int 498819827260367616", "1", TORUS_10, COUNT_ROUNDED, true},
        {"c s exact arb float 4.98819827260367617000e+17", "1", TORUS_10, COUNT_ROUNDED, true},
        {"c s exact arb float 4.98819827260367618000e+17", "1", TORUS_10, COUNT_ROUNDED, false},
        {"c s exact arb float 1.4199999999999999289", "0.1", "71/50", COUNT_ROUNDED, true},
        {"c s exact arb float 1.4200000001000000000", "0.1", "71/50", COUNT_ROUNDED, false},
        {"c s exact quadruple int 1.42", "0.1", "71/50", COUNT_ROUNDED, true},
        {"s wmc 2.556", "1/3", "23/9", COUNT_ROUNDED, true},
        {"c s exact double log10 2.8710", "1", "743", COUNT_ROUNDED, true},
        {"c s exact double log10 2.8711", "1", "743", COUNT_ROUNDED, false},
        {"{\"value\": 2.1326e11}", "1", TORUS_8, COUNT_ROUNDED, true},
        {"{\"value\": 744.0}", "1", "743", COUNT_ROUNDED, false},
        {"{\"log_z\": 6.6107}", "1", "743", COUNT_ROUNDED, true},
        {"{\"log_z\": 6.6108}", "1", "743", COUNT_ROUNDED, false},
        {"{\"log_lower\": 6, \"log_upper\": 7}", "1", "743", COUNT_ROUNDED, true},
        /* One edge, counted exactly at the weight that the CNF gives for 1/3. */
        {"c s exact arb frac 83333333333333333333333333333333333333333/"
         "50000000000000000000000000000000000000000",
         "1/3", "5/3", COUNT_ROUNDED, true},
        {"c s exact arb frac 166666666666666666667/100000000000000000000", "1/3", "5/3",
         COUNT_ROUNDED, false}};
    assert_verdicts(CASES, sizeof CASES / sizeof *CASES);
}

Test(printed_counts, approximate_ones_are_right_within_the_factor) {
    static const printed_case CASES[] = {
        {"c s approx arb int 1800", "1", "1000", COUNT_APPROXIMATE, true},
        {"c s approx arb int 1801", "1", "1000", COUNT_APPROXIMATE, false},
        {"c s approx double prec-sci 5.56e2", "1", "1000", COUNT_APPROXIMATE, true},
        {"c s approx quadruple float 555.0", "1", "1000", COUNT_APPROXIMATE, false},
        {"c s approx arb int 768\ns mc 768", "1", "743", COUNT_APPROXIMATE, true},
        {"c [appmc] Number of solutions is: 48*2**4\ns mc 768", "1", "743", COUNT_APPROXIMATE,
         true},
        {"c s log10-estimate 2.9", "1", "743", COUNT_APPROXIMATE, true},
        {"c s log10-estimate 3.2", "1", "743", COUNT_APPROXIMATE, false},
        {"{\"value\": 768, \"guarantee\": \"estimate\"}", "1", "743", COUNT_APPROXIMATE, true}};
    assert_verdicts(CASES, sizeof CASES / sizeof *CASES);
}

Test(printed_counts, other_lines_are_no_answer) {
    const fmpq one = {1, 1};
    for (const char *const *output =
             WORDS("", "35\n", "s mc 3x5\n", "s mc 1/0", "# solutions\n# END", "s SATISFIABLE",
                   "c s exact arb int", "c s exact double float nan", "c s exact arb float 1e",
                   "c s exact long int 35", "c o s exact arb int 35", "{\"value\": ");
         *output != NULL; output++) {
        json_t *answer = json_object();
        cr_assert_not(external_read_answer(answer, *output, &(count_question){8, &one, true}), "%s",
                      *output);
        json_decref(answer);
    }
}

Test(printed_counts, any_commands_integers_may_have_any_size) {
    json_t *answer = json_object();
    cr_assert(external_read_answer(answer, "{\"count\": " CUBE_8 ", \"terms\": [-7, 1e30]}", NULL));
    json_t *expected = json_pack("{s:s, s:[i, f]}", "count", CUBE_8, "terms", -7, 1e30);
    cr_assert(json_equal(answer, expected));
    json_decref(expected);
    json_decref(answer);
}
