/* The proof of sigma on graphs that take several tiles, and under limits. */
#include "kernels/core/memory.h"
#include "kernels/expansion/expansion.h"
#include "kernels/expansion/sigma_proofs.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

/* Of the circulant with shifts 0, 1, 7 and 40, whose singular values are sums of roots of unity. */
static double circulant_sigma_squared(uint32_t n) {
    static const double shifts[] = {0, 1, 7, 40};
    double most = 0;
    for (uint32_t k = 1; k < n; k++) {
        double real = 0;
        double imaginary = 0;
        for (size_t i = 0; i < 4; i++) {
            real += cos(2 * M_PI * k * shifts[i] / n);
            imaginary += sin(2 * M_PI * k * shifts[i] / n);
        }
        most = fmax(most, real * real + imaginary * imaginary);
    }
    return most;
}

Test(factorization, is_sharp_and_true_at_the_edges_of_tiles) {
    static const uint32_t sizes[] = {255, 256, 257, 511, 513, 800};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        fixture made;
        fixture_init(&made, "circulant:n=%u,shifts=0+1+7+40", sizes[i]);
        made.context.threads = 5; /* the most comes first: libomp leaks when a team grows */
        const double truth = circulant_sigma_squared(sizes[i]);
        const double bound = bis_sigma_by_cholesky(&made.bigraph, truth, &made.context);
        cr_assert(truth < bound && bound < truth + 3e-6, "%s: %.9g", made.source, bound);
        /* The first shift tried is then a hair too low. */
        cr_assert_gt(bis_sigma_by_cholesky(&made.bigraph, truth - 3e-6, &made.context), truth);
        cr_assert(isinf(bis_sigma_by_cholesky(&made.bigraph, 0.9 * truth, &made.context)));
        made.context.threads = i % 2 == 0 ? 1 : 2;
        cr_assert_eq(bis_sigma_by_cholesky(&made.bigraph, truth, &made.context), bound);
        ASSERT_OK(made, bis_status_of(&made.context));
        fixture_clear(&made);
    }
}

Test(factorization, gives_way_to_walks_without_memory_and_stops_at_the_deadline) {
    fixture made;
    fixture_init(&made, "hypercube:d=10");
    bis_expansion facts;
    made.context.memory_limit = 1 << 20;
    ASSERT_OK(made, bis_expansion_prove(&facts, &made.bigraph, 8, BIS_SIGMA_STEPS, &made.context));
    cr_assert_str_eq(facts.sigma_proof, "trace");
    cr_assert(64 < facts.sigma_squared && facts.sigma_squared < 75);

    made.context.memory_limit += (uint64_t)bis_sigma_by_cholesky_bytes(512, made.context.threads);
    ASSERT_OK(made, bis_expansion_prove(&facts, &made.bigraph, 8, BIS_SIGMA_STEPS, &made.context));
    cr_assert_str_eq(facts.sigma_proof, "cholesky");

    made.context.deadline = 0;
    cr_assert(isinf(bis_sigma_by_cholesky(&made.bigraph, 64, &made.context)));
    cr_assert_eq(bis_status_of(&made.context), BIS_TIMEOUT);
    fixture_clear(&made);
}

/* The budget and the forecast read only n and d. */
Test(factorization, the_default_reaches_ten_thousand_and_is_raised_only_where_that_is_quick) {
    const bis_bigraph target = {.n = 10000, .d = 16};
    const bis_expansion hope =
        bis_expansion_at_best(&target, 7.75, bis_expansion_default_steps(&target));
    cr_assert_float_eq(hope.sigma_squared, 7.75 * 7.75, 1e-6);
    for (uint32_t n = 1000; n <= 1000000; n += n / 4) {
        for (uint32_t d = 3; d < n && (uint64_t)n * d <= 30000000; d *= 2) {
            const bis_bigraph graph = {.n = n, .d = d};
            const uint64_t steps = bis_expansion_default_steps(&graph);
            const double seconds = bis_expansion_proof_seconds(&graph, steps);
            cr_assert(seconds > 0 && (steps == 30000000000 || seconds < 30), "n=%u, d=%u", n, d);
        }
    }
}
