/* The randomised bound on sigma. */
#include "kernels/expansion/expansion.h"
#include "kernels/expansion/product.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bis_expansion probable(fixture *made, double guide, double delta, uint64_t seed) {
    bis_expansion facts = bis_expansion_of_any(made->bigraph.n, made->bigraph.d);
    ASSERT_OK(*made,
              bis_expansion_probable(&facts, &made->bigraph, guide, delta, seed, &made->context));
    return facts;
}

/* Lanczos' value, which is from below. */
static double computed_sigma(fixture *made) {
    bis_spectrum spectrum;
    ASSERT_OK(*made, bis_spectrum_init(&spectrum, &made->bigraph, &made->context));
    cr_assert(spectrum.converged, "%s", made->source);
    const double sigma = spectrum.sigma;
    bis_spectrum_clear(&spectrum);
    return sigma;
}

Test(probable, is_within_a_percent_of_a_good_guide) {
    static const char *const specs[] = {"random:n=3000,d=8", "hypercube:d=9", "plane:q=7",
                                        "planted:n=400,d=16,alpha=1/2", "crown:n=20"};
    for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
        fixture made;
        fixture_init(&made, "%s", specs[i]);
        const double sigma = computed_sigma(&made);
        for (uint64_t seed = 0; seed < 4; seed++) {
            const double guide = seed % 2 == 0 ? sigma : 0.996 * sigma;
            const bis_expansion facts = probable(&made, guide, seed < 2 ? 0.05 : 1e-8, seed);
            cr_assert_str_eq(facts.sigma_proof, "chebyshev", "%s", made.source);
            cr_assert_float_eq(bis_sigma_upper(&facts), 1.01 * guide, 1e-9, "%s", made.source);
        }
        fixture_clear(&made);
    }
}

/* Each graph has a few singular values far above the rest. The guides are the edge of the rest,
 * which Lanczos would give if it missed them, and others that are too low. */
Test(probable, accepts_nothing_below_sigma_from_a_wrong_guide) {
    static const char *const specs[] = {
        "planted:n=200,d=12,alpha=1/4", "planted:n=200,d=12,alpha=1/2",
        "blocks:count=3,size=60,d=12,links=1", "blocks:count=2,size=100,d=12,links=60",
        "circulant:n=200,shifts=0+2+6+14+24+40+60+88+130+160+170+192"}; /* two components */
    uint32_t recovered = 0;
    for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
        fixture made;
        fixture_init(&made, "%s", specs[i]);
        made.context.threads = 1;
        const double sigma = computed_sigma(&made);
        const double guides[] = {2 * sqrt(11), 0, NAN, 0.95 * sigma, 0.985 * sigma};
        for (uint64_t seed = 0; seed < 100; seed++) {
            const bis_expansion facts = probable(&made, guides[seed % 5], 1e-4, seed);
            cr_assert_geq(facts.sigma_squared, sigma * sigma, "%s, %d", made.source, (int)seed);
            recovered += strcmp(facts.sigma_proof, "chebyshev") == 0 &&
                         bis_sigma_upper(&facts) < 1.03 * sigma;
        }
        fixture_clear(&made);
    }
    cr_assert_geq(recovered, 200, "%u", recovered);
}

/* With a bound a hair below a lone singular value, the test errs whenever the proof lets it. So a
 * constant that is too generous would show. */
Test(probable, errs_no_more_often_than_delta) {
    enum { SEEDS = 1000 };
    fixture made;
    fixture_init(&made, "blocks:count=2,size=40,d=10,links=20");
    made.context.threads = 1;
    const double sigma = computed_sigma(&made);
    double wrong = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        wrong +=
            probable(&made, sigma / 1.01 * (1 - 1e-7), 0.2, seed).sigma_squared < sigma * sigma;
    }
    cr_assert_float_eq(wrong / SEEDS, 0.19, 0.04, "%g", wrong);
    fixture_clear(&made);
}

Test(probable, leaves_the_facts_alone_unless_it_passes) {
    fixture made;
    fixture_init(&made, "hypercube:d=8");
    bis_expansion facts;
    ASSERT_OK(made, bis_expansion_prove(&facts, &made.bigraph, 6, BIS_SIGMA_STEPS, &made.context));
    ASSERT_OK(made, bis_expansion_probable(&facts, &made.bigraph, 6, 0.05, 1, &made.context));
    cr_assert_str_eq(facts.sigma_proof, "cholesky");
    /* Rounding could hide more than this. */
    cr_assert_str_eq(probable(&made, 6, 1e-14, 1).sigma_proof, "degree");

    facts = bis_expansion_of_any(128, 8);
    bis_context late;
    bis_context_init_child(&late, &made.context, -1);
    cr_assert_eq(bis_expansion_probable(&facts, &made.bigraph, 6, 0.05, 1, &late), BIS_TIMEOUT);
    bis_context_clear(&late);
    cr_assert_eq(bis_expansion_probable(&facts, &made.bigraph, 6, 0, 1, &made.context),
                 BIS_INVALID);
    cr_assert_eq(facts.sigma_squared, 64);
    fixture_clear(&made);
}

/* From a wrong guide, the result shows the last bits of the vectors. */
Test(probable, does_not_depend_on_the_threads) {
    fixture made;
    fixture_init(&made, "planted:n=5000,d=8,alpha=1/2");
    made.context.threads = 1;
    const bis_expansion alone = probable(&made, 4, 0.01, 7);
    cr_assert_str_eq(alone.sigma_proof, "chebyshev");
    made.context.threads = 3;
    cr_assert_eq(probable(&made, 4, 0.01, 7).sigma_squared, alone.sigma_squared);
    fixture_clear(&made);
}

/* The larger graph takes the path that fetches ahead. */
Test(product, is_the_plain_sum) {
    static const uint32_t sizes[] = {2051, 270003};
    for (size_t i = 0; i < 2; i++) {
        const uint32_t n = sizes[i];
        fixture made;
        fixture_init(&made, "circulant:n=%u,shifts=0+5+1000", n);
        double *in = calloc(2 * (size_t)n, sizeof *in);
        double *out = in + n;
        for (uint32_t y = 0; y < n; y++) {
            in[y] = 1.0 / (y + 1);
        }
        ASSERT_OK(made, bis_sum_over_neighbors(out, in, &made.bigraph, &made.context));
        uint32_t differing = 0;
        for (uint32_t x = 0; x < n; x++) {
            const uint32_t *row = bis_x_neighbors(&made.bigraph, x);
            differing += out[x] != in[row[0]] + in[row[1]] + in[row[2]];
        }
        cr_assert_eq(differing, 0);
        free(in);
        fixture_clear(&made);
    }
}
