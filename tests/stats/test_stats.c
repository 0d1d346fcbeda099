/* The expected numbers are from SciPy 1.10.1: mannwhitneyu, binom, gmean and linregress. The
 * ratio's interval is the range of factors at which its exact mannwhitneyu gives p > 0.05. */
#include "harness/stats/fit.h"
#include "harness/stats/ranks.h"

#include <criterion/criterion.h>
#include <math.h>

static const double NINE[] = {0.50, 1.30, 1.55, 1.62, 1.68, 1.83, 1.88, 2.48, 3.06};
static const double EIGHT[] = {0.598, 0.647, 0.878, 1.06, 1.07, 1.29, 2.05, 3.14};

static void assert_near(double value, double expected) {
    cr_assert(fabs(value - expected) < 1e-10, "%.17g is not %.17g", value, expected);
}

static void assert_test(rank_test test, double u, double p_value) {
    assert_near(test.u, u);
    assert_near(test.p_value, p_value);
}

Test(median, takes_the_order_statistics_that_the_binomial_law_gives) {
    static const struct {
        size_t count, dropped;
        double confidence;
    } CASES[] = {{1, 0, 0},
                 {2, 0, 0.5},
                 {5, 0, 0.9375},
                 {6, 0, 0.96875},
                 {9, 1, 0.9609375},
                 {20, 5, 0.9586105346679688},
                 {1000, 468, 0.9537088026395019}};
    double ranks[1000];
    for (size_t i = 0; i < 1000; i++) {
        ranks[i] = (double)i;
    }
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const interval_estimate median = median_estimate(ranks, CASES[i].count);
        assert_near(median.value, (double)(CASES[i].count - 1) / 2);
        assert_near(median.low, (double)CASES[i].dropped);
        assert_near(median.high, (double)(CASES[i].count - 1 - CASES[i].dropped));
        assert_near(median.confidence, CASES[i].confidence);
    }
}

Test(mann_whitney, is_exact_without_ties) {
    assert_test(mann_whitney(NINE, 9, EIGHT, 8), 50, 0.1995886466474702);
    assert_test(mann_whitney(EIGHT, 8, NINE, 9), 22, 0.1995886466474702);
    assert_test(mann_whitney((double[]){1, 2, 3}, 3, (double[]){4, 5, 6}, 3), 0, 0.1);
}

Test(mann_whitney, corrects_for_ties) {
    assert_test(mann_whitney((double[]){1, 2, 2, 3, 3, 3, 7}, 7, (double[]){3, 4, 4, 5, 7, 9}, 6),
                6, 0.034906653900086626);
    assert_test(mann_whitney((double[]){2, 2}, 2, (double[]){2, 2}, 2), 2, 1);
}

static rank_test test_of_residues(size_t first_count, size_t second_count) {
    double first[60];
    double second[60];
    for (size_t i = 0; i < 60; i++) {
        first[i] = (double)(i * 37 % 101) + 0.5;
        second[i] = (double)(i * 53 % 103) + 12.25;
    }
    sort_samples(first, first_count);
    sort_samples(second, second_count);
    return mann_whitney(first, first_count, second, second_count);
}

Test(mann_whitney, is_right_on_both_sides_of_the_largest_exact_size) {
    assert_test(test_of_residues(50, 50), 1079, 0.24099423312071896);
    assert_test(test_of_residues(60, 55), 1373, 0.12159754980691169);
}

Test(ratio, inverts_the_rank_test) {
    const interval_estimate ratio = ratio_estimate(NINE, 9, EIGHT, 8);
    assert_near(ratio.value, 1.5774647887323945);
    assert_near(ratio.low, 0.7898089171974522);
    assert_near(ratio.high, 2.5919732441471575);
    assert_near(ratio.confidence, 0.9535993418346359);
}

Test(ratio, admits_when_the_samples_are_too_few) {
    const interval_estimate ratio = ratio_estimate((double[]){4, 5, 6}, 3, (double[]){1, 2, 3}, 3);
    assert_near(ratio.low, 4.0 / 3);
    assert_near(ratio.high, 6);
    assert_near(ratio.confidence, 0.9);
    assert_near(ratio_estimate(NINE, 1, EIGHT, 1).confidence, 0);
}

Test(mean, is_geometric) {
    assert_near(geometric_mean(NINE, 9), 1.6072913213174118);
    cr_assert(isnan(geometric_mean(NINE, 0)));
}

Test(fit, gives_the_slope_and_how_far_to_trust_it) {
    static const double SECONDS[] = {0.011, 0.025, 0.047, 0.11, 0.21};
    line_fit fit = {0};
    for (int i = 0; i < 5; i++) {
        cr_assert_eq(isnan(line_fit_r_squared(&fit)) != 0, i < 3);
        line_fit_add(&fit, log(250 << i), log(SECONDS[i]));
    }
    assert_near(line_fit_slope(&fit), 1.0647131321807581);
    assert_near(line_fit_slope_error(&fit), 0.027748368512006086);
    assert_near(sqrt(line_fit_r_squared(&fit)), 0.9989827262064991);
}
