#include "kernels/exact/exact.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <string.h>

/* The last has more than one limb both above and below. */
static const char *const LAMBDAS[] = {"1", "0", "7", "2/3",
                                      "123456789012345678901234567/98765432109876543210987"};

static void assert_polynomial(fixture *graph, const char *variant, const fmpz_poly_t expected) {
    fmpz_poly_t found;
    fmpz_poly_init(found);
    ASSERT_OK(*graph, bis_exact_polynomial(found, NULL, &graph->graph, variant, &graph->context));
    cr_assert(fmpz_poly_equal(found, expected), "%s, %s", graph->source, variant);
    fmpz_poly_clear(found);
}

static void assert_sides_at_every_vector_level(fixture *graph, const fmpz_poly_t expected) {
    const bis_vector_level best = graph->context.vector_level;
    for (bis_vector_level level = BIS_VECTOR_PORTABLE; level <= best; level++) {
        graph->context.vector_level = level;
        cr_assert(assert_count(graph, "sides", "1", expected));
        assert_polynomial(graph, "sides", expected);
    }
}

static void check_against_brute_force(fixture *graph, bool bipartite) {
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    brute_polynomial(expected, &graph->graph);
    for (size_t i = 0; bis_exact_variant_name(i) != NULL; i++) {
        const char *variant = bis_exact_variant_name(i);
        if (!assert_count(graph, variant, "1", expected)) {
            cr_assert(!bipartite && strcmp(variant, "sides") == 0, "%s", graph->source);
            continue;
        }
        for (size_t j = 1; j < sizeof LAMBDAS / sizeof *LAMBDAS; j++) {
            cr_assert(assert_count(graph, variant, LAMBDAS[j], expected));
        }
        assert_polynomial(graph, variant, expected);
    }
    if (bipartite) {
        assert_sides_at_every_vector_level(graph, expected);
    }
    fmpz_poly_clear(expected);
    fixture_clear(graph);
}

Test(brute_force, general_graphs) {
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture graph;
        const uint32_t size = seed % 40;
        graph_at_random(&graph, size, 0, (size < 24 ? 0.05 : 0.2) + 0.1 * (seed % 7), seed);
        graph.context.threads = 1 + seed % 2;
        check_against_brute_force(&graph, false);
    }
}

Test(brute_force, bipartite_graphs) {
    for (uint32_t seed = 0; seed < 60; seed++) {
        fixture graph;
        const uint32_t x_count = 1 + seed % 17;
        graph_at_random(&graph, x_count + 1 + seed % 15, x_count, 0.15 + 0.1 * (seed % 8), seed);
        check_against_brute_force(&graph, true);
        fixture_init_small(&graph, seed, 15);
        check_against_brute_force(&graph, true);
    }
}

/* Graphs too large to list, which reach what small ones do not. */
static void check_against_reference(fixture *graph, const char *variant) {
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    ASSERT_OK(*graph,
              bis_exact_polynomial(expected, NULL, &graph->graph, "branching", &graph->context));
    cr_assert(assert_count(graph, NULL, "1", expected));
    cr_assert(assert_count(graph, variant, "1", expected));
    cr_assert(assert_count(graph, variant, "3/2", expected));
    if (strcmp(variant, "sides") == 0) {
        assert_sides_at_every_vector_level(graph, expected);
    } else {
        assert_polynomial(graph, variant, expected);
    }
    fmpz_poly_clear(expected);
    fixture_clear(graph);
}

Test(reference, sides_with_stars_of_every_shape) {
    fixture graph;
    fixture_init(&graph, "random:n=38,d=6");
    check_against_reference(&graph, "sides");
}

/* Low degrees let a leaf absorb more vertices than its products have room for. A side that is much
 * the larger passes a leaf's groups, and then its spare vertices too. */
Test(reference, sides_with_leaves_at_their_limits) {
    fixture graph;
    fixture_init(&graph, "random:n=32,d=3");
    check_against_reference(&graph, "sides");
    for (uint32_t seed = 0; seed < 24; seed++) {
        const uint32_t x_count = 14 + seed / 2;
        graph_at_random(&graph, x_count + 25 + seed * 7 % 40, x_count, 0.06 + 0.04 * (seed % 6),
                        seed);
        check_against_reference(&graph, "sides");
    }
}

/* Sixty vertices of one side have all their neighbours in one group of the other. */
Test(reference, sides_with_many_twins) {
    bis_edge edges[3 * 64];
    size_t count = 0;
    for (uint32_t v = 0; v < 64; v++) {
        edges[count++] = (bis_edge){v, 64 + (v < 60 ? v % 2 : v - 60)};
        edges[count++] = (bis_edge){v < 60 ? 60 + v % 4 : v, 68 + (v < 60 ? v : 63 - v)};
        edges[count++] = (bis_edge){v < 60 ? v : v - 60, 64 + 2 + v % 2};
    }
    fixture graph;
    graph_from_edges(&graph, "twins", 128, edges, count);
    check_against_reference(&graph, "sides");
}

Test(reference, sides_wider_than_a_word) {
    fixture graph;
    graph_at_random(&graph, 135, 66, 0.75, 1);
    check_against_reference(&graph, "sides");
    graph_at_random(&graph, 300, 12, 0.2, 2);
    check_against_reference(&graph, "sides");
}

Test(reference, frontier_in_many_buckets) {
    for (uint32_t seed = 0; seed < 3; seed++) {
        fixture graph;
        graph_at_random(&graph, 66, 0, 0.09, seed);
        check_against_reference(&graph, "frontier");
    }
}

Test(reference, frontier_wider_than_a_word) {
    fixture graph;
    graph_at_random(&graph, 67, 0, 0.97, 1);
    check_against_reference(&graph, "frontier");
}

Test(reference, separators_against_the_frontier) {
    for (uint32_t links = 1; links <= 2; links++) {
        fixture graph;
        fixture_init(&graph, "blocks:count=%u,size=28,d=9,links=%u", 5 - links, links);
        fmpz_poly_t expected;
        fmpz_poly_init(expected);
        ASSERT_OK(graph, bis_exact_polynomial(expected, NULL, &graph.graph, NULL, &graph.context));
        cr_assert(assert_count(&graph, "frontier", "2/3", expected));
        cr_assert(assert_count(&graph, "separators", "1", expected));
        fmpz_poly_clear(expected);
        fixture_clear(&graph);
    }
}
