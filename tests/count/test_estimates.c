/* How the estimates fare against exact counts. The seeds are not those the constants were fitted
 * on. */
#include "kernels/bounds/bethe.h"
#include "kernels/core/number.h"
#include "tests/count/counted.h"

#include <criterion/criterion.h>
#include <math.h>

typedef struct {
    uint32_t runs, covered, sharp; /* sharp: covered, by no more than a factor of 30 */
} coverage;

/* Only guesses count: an error estimate that reaches the farther bound cannot fail. */
static void tally(coverage *seen, const counted *c) {
    const bis_count_result *result = &c->result;
    const double error = counted_error(c);
    if (error > 1e-12 && result->error_estimate < fmax(result->bounds.upper - result->log_z,
                                                       result->log_z - result->bounds.lower)) {
        seen->runs++;
        seen->covered += error <= result->error_estimate;
        seen->sharp += error <= result->error_estimate && result->error_estimate <= 30 * error;
    }
}

Test(estimates, cover_the_true_error_nine_times_in_ten) {
    static const char *const specs[] = {"random:n=30,d=4,seed=101",
                                        "random:n=30,d=5,seed=102",
                                        "random:n=30,d=7,seed=103",
                                        "random:n=30,d=9,seed=104",
                                        "random:n=32,d=12,seed=105",
                                        "random:n=22,d=6,seed=106",
                                        "random:n=26,d=3,seed=107",
                                        "lift:n=24,d=6,seed=108",
                                        "lift:n=28,d=7,seed=109",
                                        "circulant:n=27,shifts=0+1+4+9+11",
                                        "planted:n=28,d=7,alpha=1/2,seed=110",
                                        "blocks:count=2,size=14,d=7,links=12,seed=111"};
    static const char *const lambdas[] = {"1/5", "3/4", "3/2", "3", "8"};
    coverage series = {0};
    coverage bethe = {0};
    for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
        counted c;
        fixture_init(&c.made, "%s", specs[i]);
        counted_init(&c);
        for (size_t j = 0; j < sizeof lambdas / sizeof *lambdas; j++) {
            counted_set_lambda(&c, lambdas[j]);
            for (uint32_t order = 1; order <= 3; order++) {
                ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_EXPANDER, order));
                tally(&series, &c);
            }
            ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_BETHE, 0));
            tally(&bethe, &c);
        }
        counted_clear(&c);
    }
    cr_assert(series.runs >= 90 && bethe.runs >= 30);
    cr_assert_geq(series.covered, 0.9 * series.runs);
    cr_assert_geq(series.sharp, 0.7 * series.runs);
    cr_assert_geq(bethe.covered, 0.9 * bethe.runs);
    cr_assert_geq(bethe.sharp, 0.7 * bethe.runs);
}

Test(estimates, the_resummed_form_is_closer_where_it_is_chosen) {
    uint32_t chosen = 0;
    for (uint32_t d = 4; d <= 7; d++) {
        counted c;
        fixture_init(&c.made, "random:n=32,d=%u,seed=120", d);
        counted_init(&c);
        counted_set_lambda(&c, d == 4 ? "5" : d == 5 ? "3" : "2");
        ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_EXPANDER, 3));
        if (c.result.expander.form == BIS_FORM_RESUMMED) {
            const double resummed_error = counted_error(&c);
            c.request.plan.form = BIS_FORM_SERIES;
            ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_EXPANDER, 3));
            cr_assert_lt(resummed_error, counted_error(&c), "%s", c.made.source);
            chosen++;
        }
        counted_clear(&c);
    }
    cr_assert_geq(chosen, 3);
}

/* The Bethe free energy of a vertex pair, at given occupation probabilities. */
static double bethe_functional(double x, double y, double d, double lambda) {
    const double edge = -x * log(x) - y * log(y) - (1 - x - y) * log(1 - x - y);
    const double ends = -x * log(x) - (1 - x) * log(1 - x) - y * log(y) - (1 - y) * log(1 - y);
    return (x + y) * log(lambda) + d * edge - (d - 1) * ends;
}

Test(bethe, is_the_top_of_its_functional_on_both_sides_of_the_threshold) {
    const struct {
        fmpq lambda;
        uint32_t d;
        bool two_phases;
    } cases[] = {{{1, 1}, 1, false}, {{9, 1}, 2, false},    {{399, 100}, 3, false},
                 {{4, 1}, 3, false}, {{401, 100}, 3, true}, {{1, 1}, 5, false},
                 {{1, 1}, 6, true}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const bis_bethe bethe = bis_bethe_of(1, cases[i].d, &cases[i].lambda);
        const double lambda = bis_rational_to_double(&cases[i].lambda);
        double top = 0;
        for (int x = 1; x < 250; x++) {
            for (int y = x; x + y < 500; y++) {
                top = fmax(top, bethe_functional(x / 500.0, y / 500.0, cases[i].d, lambda));
            }
        }
        cr_assert(top <= bethe.log_z && bethe.log_z < top + 1e-4, "case %zu", i);
        cr_assert(bethe.log_z - 1e-14 < bethe.log_lower && bethe.log_lower <= bethe.log_z);
        cr_assert_eq(bethe.two_phases, cases[i].two_phases, "case %zu", i);
    }
}
