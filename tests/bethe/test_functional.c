/* The proven lower bound, against the same formula in balls throughout, and against exact counts.
 */
#include "kernels/bounds/bethe_chances.h"
#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/exact/exact.h"
#include "tests/support/irregular.h"

#include <criterion/criterion.h>
#include <math.h>

/* sum += weight x ln x, for x = one - a - b. */
static void add_x_log_x(arb_t sum, slong weight, double one, double a, double b) {
    arb_t x, term;
    arb_init(x);
    arb_init(term);
    const double parts[] = {one, -a, -b};
    for (int i = 0; i < 3; i++) {
        arb_set_d(term, parts[i]);
        arb_add(x, x, term, BIS_PRECISION);
    }
    if (!arb_is_zero(x)) {
        arb_log(term, x, BIS_PRECISION);
        arb_mul(term, term, x, BIS_PRECISION);
        arb_addmul_si(sum, term, weight, BIS_PRECISION);
    }
    arb_clear(term);
    arb_clear(x);
}

Test(functional, encloses_the_formula_tightly) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        fixture made;
        fixture_init_scattered(&made, 1 + seed % 4, 1 + seed % 5, 0.6, seed);
        const bis_graph *graph = &made.graph;
        bis_random random = bis_random_stream(seed, 1);
        double chances[9];
        arb_t plain, fast;
        arb_init(plain);
        arb_init(fast);
        for (uint32_t v = 0; v < graph->vertex_count; v++) { /* multiples of 2^-62, up to 1/2 */
            const int bits = 1 + (int)bis_random_below(&random, 52);
            chances[v] = ldexp((double)(1 + bis_random_below(&random, UINT64_C(1) << (bits - 1))),
                               -bits - (int)(seed % 3) * 5);
            add_x_log_x(plain, -1, chances[v], 0, 0);
            add_x_log_x(plain, (slong)bis_degree(graph, v) - 1, 1, chances[v], 0);
            for (uint32_t i = 0; i < bis_degree(graph, v) && bis_neighbors(graph, v)[i] < v; i++) {
                add_x_log_x(plain, -1, 1, chances[v], chances[bis_neighbors(graph, v)[i]]);
            }
        }
        ASSERT_OK(made, bis_bethe_functional(fast, graph, chances, &(fmpq){1, 1}, &made.context));
        cr_assert(arb_contains(fast, plain), "seed %d", (int)seed);
        cr_assert_lt(mag_get_d(arb_radref(fast)), 1e-13);
        arb_clear(fast);
        arb_clear(plain);
        fixture_clear(&made);
    }
}

Test(functional, is_below_the_exact_value_whatever_it_is_given) {
    static const double odd[] = {0, 1, -3, 7, NAN, INFINITY, 1e-300, 0.5};
    static const fmpq lambdas[] = {{1, 1000}, {1, 2}, {3, 1}, {1000000, 1}};
    for (uint32_t seed = 0; seed < 200; seed++) {
        fixture made;
        fixture_init_scattered(&made, 1 + seed % 6, 1 + seed % 7, 0.4, seed);
        bis_random random = bis_random_stream(seed, 1);
        double chances[13];
        for (uint32_t v = 0; v < made.graph.vertex_count; v++) {
            chances[v] = seed % 2 ? bis_random_unit(&random) : odd[bis_random_below(&random, 8)];
        }
        const fmpq *lambda = &lambdas[seed / 2 % 4];
        fmpq_t z;
        arb_t value;
        fmpq_init(z);
        arb_init(value);
        ASSERT_OK(made, bis_exact_count(z, NULL, &made.graph, lambda, NULL, &made.context));
        ASSERT_OK(made, bis_bethe_functional(value, &made.graph, chances, lambda, &made.context));
        cr_assert(arb_is_finite(value));
        cr_assert_leq(bis_ball_lower(value), log(bis_rational_to_double(z)), "seed %d", (int)seed);
        arb_clear(value);
        fmpq_clear(z);
        fixture_clear(&made);
    }
}
