#include "tests/container_bound/truth.h"

#include <criterion/criterion.h>

static bis_sampled_tail sample_tail(truth *known, double allowance, double delta, uint64_t seed) {
    const bis_tail_sampling sampling = {allowance, delta, seed};
    bis_sampled_tail tail;
    ASSERT_OK(known->made, bis_container_tail_sample(&tail, &known->made.bigraph, &known->request,
                                                     &sampling, &known->made.context));
    return tail;
}

/* The allowance is far below the tail, so the bound holds only if the draws find it. */
Test(tail_sample, misses_no_more_often_than_delta_allows) {
    static const char *const lambdas[] = {"1/3", "1", "4"};
    const double delta = 0.05;
    uint32_t runs = 0;
    uint32_t misses = 0;
    uint32_t close = 0;
    for (uint32_t seed = 0; seed < 400; seed++) {
        truth known;
        if (!truth_init(&known, seed)) {
            continue;
        }
        rational_from_text(known.lambda, lambdas[seed / FIXTURE_FAMILIES % 3]);
        known.request.max_size = seed / 7 % TRUTH_CAPS;
        const double tail = true_tail(&known);
        const bis_tail_sampling sampling = {tail / 20, delta, seed};
        if (tail > 0 &&
            bis_container_tail_samples(&known.request, &sampling, &known.made.context) < 5e4) {
            const double bound = sample_tail(&known, tail / 20, delta, seed).weight;
            runs++;
            misses += bound < tail;
            close += bound < 4 * tail;
        }
        truth_clear(&known);
    }
    cr_assert_geq(runs, 100);
    cr_assert_leq(misses, delta * runs);
    cr_assert_geq(close, 5, "%u", close);
}

Test(tail_sample, is_fixed_by_its_seed_at_any_thread_count) {
    truth known;
    uint32_t seed = 8;
    while (!truth_init(&known, seed)) {
        seed += FIXTURE_FAMILIES;
    }
    rational_from_text(known.lambda, "1");
    const bis_sampled_tail alone = sample_tail(&known, 1e-3, 0.05, 1);
    known.made.context.threads = 3;
    cr_assert_gt(alone.samples, 1000);
    cr_assert_eq(sample_tail(&known, 1e-3, 0.05, 1).weight, alone.weight);
    cr_assert_neq(sample_tail(&known, 1e-3, 0.05, 2).weight, alone.weight);
    truth_clear(&known);
}
