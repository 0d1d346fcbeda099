#include "kernels/core/number.h"
#include "tests/sample/law.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

enum { SAMPLES = 8000 };
static const double LIMIT = 4; /* standard deviations */
static const fmpq LAMBDAS[] = {{1, 1}, {1, 3}, {5, 2}};
static const fmpq ALPHA = {1, 2};

static bis_sample_request request_for(bis_sample_method method, const fmpq *lambda, uint64_t seed) {
    return (bis_sample_request){.method = method,
                                .lambda = lambda,
                                .eps = 0.01,
                                .seed = seed,
                                .alpha = &ALPHA,
                                .max_size = BIS_ANY_SIZE};
}

/* With `hard_core`, against the true measure; otherwise against the request's mixture. */
static double misfit_of(fixture *made, const bis_sample_request *request, bool hard_core,
                        size_t count) {
    const brute_rule rule = {bis_rule_names[request->rule], 1, 2, request->max_size};
    law expected = law_of_model(&made->bigraph, hard_core ? NULL : &rule,
                                bis_rational_to_double(request->lambda));
    const double deviations = misfit(&expected, made, request, count);
    law_clear(&expected);
    return deviations;
}

Test(distribution, exact_auto_and_glauber_follow_the_hard_core_measure) {
    static const bis_sample_method methods[] = {BIS_SAMPLE_EXACT, BIS_SAMPLE_AUTO,
                                                BIS_SAMPLE_GLAUBER};
    for (uint32_t seed = 0; seed < 18; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 6);
        const bis_sample_method method = methods[seed / 6];
        const bis_sample_request request =
            request_for(method, &LAMBDAS[seed % (method == BIS_SAMPLE_GLAUBER ? 2 : 3)], seed);
        cr_assert_lt(misfit_of(&made, &request, true, SAMPLES), LIMIT, "%s", made.source);
        fixture_clear(&made);
    }
}

static void check_mixture(bis_sample_method method, uint32_t graphs) {
    for (uint32_t seed = 0; seed < graphs; seed++) {
        fixture made;
        fixture_init_small(&made, 100 + seed, 7);
        bis_sample_request request = request_for(method, &LAMBDAS[seed % 3], seed);
        request.rule = seed % 4 == 3 ? BIS_RULE_EXPANDING : BIS_RULE_SMALL;
        request.max_size = seed % 5 == 4 ? 1 + seed % 2 : BIS_ANY_SIZE;
        cr_assert_lt(misfit_of(&made, &request, false, SAMPLES), LIMIT, "%s", made.source);
        fixture_clear(&made);
    }
}

Test(distribution, self_reduction_follows_the_mixture) {
    check_mixture(BIS_SAMPLE_SELF_REDUCE, 60);
}

Test(distribution, polymer_dynamics_follow_the_mixture) {
    check_mixture(BIS_SAMPLE_POLYMER, 20);
}

/* Xi^X and Xi^Y differ here, so the odds between the sides matter. */
Test(distribution, sides_come_at_their_odds) {
    fixture made;
    fixture_init(&made, "blocks-3x5");
    const fmpq lambda = {3, 1};
    const brute_rule rule = {"small", 0, 1, BIS_ANY_SIZE};
    side_weights weights = model_weights(&made.bigraph, &rule, 3);
    law mixture = law_from_weights(&made.bigraph, &weights, 3);
    for (uint32_t set = 0; set < 1U << made.bigraph.n; set++) {
        weights.of[0][set] *= 1.4;
    }
    law lopsided = law_from_weights(&made.bigraph, &weights, 3);
    const bis_sample_request request = request_for(BIS_SAMPLE_SELF_REDUCE, &lambda, 1);
    cr_assert_lt(misfit(&mixture, &made, &request, 40000), LIMIT);
    cr_assert_gt(misfit(&lopsided, &made, &request, 40000), LIMIT);
    law_clear(&lopsided);
    law_clear(&mixture);
    side_weights_clear(&weights);
    fixture_clear(&made);
}

Test(distribution, self_reduction_on_the_series_follows_the_mixture) {
    fixture made;
    fixture_init(&made, "heawood");
    const fmpq lambda = {8, 1};
    bis_sample_request request = request_for(BIS_SAMPLE_SELF_REDUCE, &lambda, 1);
    request.order = 3;
    cr_assert_lt(misfit_of(&made, &request, false, SAMPLES), LIMIT);
    request.order = 1; /* no polymer of two vertices */
    request.lambda = &LAMBDAS[0];
    cr_assert_gt(misfit_of(&made, &request, false, 3000), LIMIT);
    fixture_clear(&made);
}

Test(distribution, skewed_samplers_are_caught) {
    fixture made;
    fixture_init(&made, "hypercube:d=3");
    const fmpq skewed = {5, 4};
    const brute_rule small = {"small", 0, 1, BIS_ANY_SIZE};
    law truth = law_of_model(&made.bigraph, NULL, 1);
    law mixture = law_of_model(&made.bigraph, &small, 1);
    for (int method = BIS_SAMPLE_EXACT; method <= BIS_SAMPLE_GLAUBER; method++) {
        const bool is_mixture = method == BIS_SAMPLE_POLYMER || method == BIS_SAMPLE_SELF_REDUCE;
        bis_sample_request request = request_for((bis_sample_method)method, &skewed, 1);
        cr_assert_gt(misfit(is_mixture ? &mixture : &truth, &made, &request, SAMPLES), LIMIT);
        request.lambda = &LAMBDAS[0];
        cr_assert_gt(misfit(is_mixture ? &truth : &mixture, &made, &request, SAMPLES), LIMIT);
    }
    law_clear(&mixture);
    law_clear(&truth);
    fixture_clear(&made);
}

static bis_sample_claim claim_for(fixture *made, const bis_sample_request *request) {
    bis_sampler *sampler = bis_sampler_new(&made->graph, request, &made->context);
    cr_assert_not_null(sampler, "%s: %s", made->source, made->context.message);
    const bis_sample_claim claim = *bis_sampler_claim(sampler, 0);
    bis_sampler_free(sampler);
    return claim;
}

Test(claims, the_distance_of_the_mixture_is_right) {
    const brute_rule small = {"small", 0, 1, BIS_ANY_SIZE};
    for (uint32_t seed = 0; seed < 30; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 8);
        const fmpq *lambda = &LAMBDAS[seed % 3];
        const bis_sample_request request = request_for(BIS_SAMPLE_SELF_REDUCE, lambda, 1);
        law truth = law_of_model(&made.bigraph, NULL, bis_rational_to_double(lambda));
        law mixture = law_of_model(&made.bigraph, &small, bis_rational_to_double(lambda));
        cr_assert_float_eq(claim_for(&made, &request).mixture_distance,
                           law_distance(&truth, &mixture), 1e-12, "%s", made.source);
        law_clear(&mixture);
        law_clear(&truth);
        fixture_clear(&made);
    }
}

/* What the polymer sampler draws after so many sweeps, if it takes the sides at their true odds. */
static law law_of_dynamics(const bis_bigraph *graph, double lambda, uint64_t sweeps) {
    const brute_rule small = {"small", 0, 1, BIS_ANY_SIZE};
    side_weights weights = model_weights(graph, &small, lambda);
    side_weights reached;
    for (int side = 0; side < 2; side++) {
        const double *weight = weights.of[side];
        double *mass = reached.of[side] = calloc((size_t)1 << graph->n, sizeof *mass);
        for (uint32_t set = 0; set < 1U << graph->n; set++) {
            mass[0] += weight[set];
        }
        for (uint64_t step = 0; step < sweeps * graph->n; step++) {
            const uint32_t bit = 1U << step % graph->n;
            for (uint32_t with = bit; with < 1U << graph->n; with = (with + 1) | bit) {
                const double both = mass[with] + mass[with ^ bit];
                mass[with] =
                    both > 0 ? both * weight[with] / (weight[with] + weight[with ^ bit]) : 0;
                mass[with ^ bit] = both - mass[with];
            }
        }
    }
    const law drawn = law_from_weights(graph, &reached, lambda);
    side_weights_clear(&reached);
    side_weights_clear(&weights);
    return drawn;
}

Test(claims, one_sweep_does_what_the_proof_assumes) {
    fixture made;
    fixture_init(&made, "hypercube:d=4");
    bis_sample_request request = request_for(BIS_SAMPLE_POLYMER, &LAMBDAS[0], 1);
    request.sweeps = 1;
    law drawn = law_of_dynamics(&made.bigraph, 1, 1);
    cr_assert_lt(misfit(&drawn, &made, &request, 100000), LIMIT);
    cr_assert_gt(misfit_of(&made, &request, false, 100000), LIMIT);
    law_clear(&drawn);
    fixture_clear(&made);
}

Test(claims, proven_distances_of_the_dynamics_hold) {
    static const char *const specs[] = {"plane:q=2", "plane:q=3", "crown:n=8", "hypercube:d=4",
                                        "random:n=12,d=8"};
    for (uint32_t i = 0; i < 30; i++) {
        fixture made;
        fixture_init(&made, "%s", specs[i % 5]);
        const fmpq lambda = {8 << i % 3, 1};
        bis_sample_request request = request_for(BIS_SAMPLE_POLYMER, &lambda, 1);
        request.eps = 0.9;
        request.sweeps = 1 + i % 2 * 3;
        const double bound = claim_for(&made, &request).distance;
        law truth = law_of_model(&made.bigraph, NULL, (double)lambda.num);
        law drawn = law_of_dynamics(&made.bigraph, (double)lambda.num, request.sweeps);
        cr_assert(law_distance(&truth, &drawn) <= bound && bound < 1, "%s", made.source);
        law_clear(&drawn);
        law_clear(&truth);
        fixture_clear(&made);
    }
}
