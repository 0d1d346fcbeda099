#include "kernels/containers/weight/weight.h"
#include "kernels/core/number.h"
#include "tests/containers/masks.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

static const char *const LAMBDAS[] = {"1", "1/3", "7/2", "5/4"};

static void brute_weight(fmpq_t weight, const bis_bigraph *graph, uint32_t set,
                         const fmpq_t lambda) {
    fmpq_t power;
    fmpq_init(power);
    fmpq_zero(weight);
    for (uint32_t subset = set; subset != 0; subset = (subset - 1) & set) {
        if (brute_neighborhood(graph, subset) == brute_neighborhood(graph, set) &&
            brute_is_linked(graph, subset)) {
            fmpq_pow_si(power, lambda, brute_size(subset));
            fmpq_add(weight, weight, power);
        }
    }
    fmpq_clear(power);
}

static double sample(fixture *made, bis_set set, const fmpq_t lambda,
                     const bis_weight_accuracy *accuracy, bis_weight_draws *draws) {
    arb_t weight;
    arb_init(weight);
    ASSERT_OK(*made, bis_weight_sample(weight, draws, &made->bigraph, set, lambda, accuracy,
                                       &made->context));
    const double estimate = bis_ball_midpoint(weight);
    arb_clear(weight);
    return estimate;
}

Test(weight, exact_and_sampled_match_brute_force) {
    fmpq *numbers = _fmpq_vec_init(3);
    fmpq *lambda = numbers + 2;
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 16);
        made.context.vector_level = seed % 7 == 0 ? BIS_VECTOR_PORTABLE : made.context.vector_level;
        made.context.threads = 1 + (seed % 4 == 0);
        const uint32_t all = (1U << made.bigraph.n) - 1;
        const uint32_t mask = brute_first_component(&made.bigraph, all & ~(seed * 2));
        uint32_t members[32];
        const bis_set set = set_of(members, mask);
        rational_from_text(lambda, LAMBDAS[seed / 3 % 4]);
        brute_weight(numbers, &made.bigraph, mask, lambda);
        ASSERT_OK(made, bis_weight_exact(numbers + 1, &made.bigraph, set, lambda, &made.context));
        cr_assert(fmpq_equal(numbers, numbers + 1), "%s", made.source);

        const bis_weight_accuracy accuracy = {0.05, 1e-5, 1e-4, seed};
        bis_weight_draws draws;
        const double exact = bis_rational_to_double(numbers);
        const double estimate = sample(&made, set, lambda, &accuracy, &draws);
        const double scale = pow(1 + bis_rational_to_double(lambda),
                                 brute_size(brute_neighborhood(&made.bigraph, mask)));
        cr_assert(fabs(log(estimate / exact)) <= accuracy.log_error ||
                      fabs(estimate - exact) <= accuracy.absolute_error * scale,
                  "%s: %g for %g", made.source, estimate, exact);
        fixture_clear(&made);
    }
    _fmpq_vec_clear(numbers, 3);
}

Test(weight, a_seed_fixes_the_sample_on_any_number_of_threads) {
    fixture made;
    fixture_init(&made, "random:n=24,d=4");
    fmpq_t lambda;
    fmpq_init(lambda);
    rational_from_text(lambda, "2/3");
    uint32_t members[32];
    const bis_set set = set_of(members, (1U << 24) - 1);
    bis_weight_accuracy accuracy = {0.05, 0, 0.05, 1};
    bis_weight_draws draws[3];
    made.context.threads = 1;
    const double alone = sample(&made, set, lambda, &accuracy, &draws[0]);
    made.context.threads = 3;
    cr_assert_eq(sample(&made, set, lambda, &accuracy, &draws[1]), alone);
    cr_assert_eq(draws[0].samples, draws[1].samples);
    accuracy.seed++;
    cr_assert_neq(sample(&made, set, lambda, &accuracy, &draws[2]), alone);
    fmpq_clear(lambda);
    fixture_clear(&made);
}
