/* Large graphs, limits, refusals and the forecast. */
#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/exact/exact.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const fmpq ONE = {1, 1};

static void assert_counts_to(fixture *graph, const char *variant, const fmpz_t expected) {
    fmpz_poly_t constant;
    fmpz_poly_init(constant);
    fmpz_poly_set_fmpz(constant, expected);
    cr_assert(assert_count(graph, variant, "1", constant));
    fmpz_poly_clear(constant);
}

Test(large, path_cycle_and_star_of_a_million_vertices) {
    enum { SIZE = 1000000 };
    bis_edge *edges = calloc(SIZE, sizeof *edges);
    for (uint32_t v = 0; v < SIZE; v++) {
        edges[v] = (bis_edge){v, (v + 1) % SIZE};
    }
    fmpz_t count;
    fmpz_t term;
    fmpz_init(count);
    fmpz_init(term);
    fixture graph;
    graph_from_edges(&graph, "path", SIZE, edges, SIZE - 1);
    fmpz_fib_ui(count, SIZE + 2);
    assert_counts_to(&graph, "branching", count);
    fixture_clear(&graph);

    graph_from_edges(&graph, "cycle", SIZE, edges, SIZE);
    fmpz_fib_ui(term, SIZE - 2);
    fmpz_sub(count, count, term);
    assert_counts_to(&graph, NULL, count);
    fixture_clear(&graph);

    for (uint32_t v = 0; v < SIZE; v++) {
        edges[v].from = 0;
    }
    graph_from_edges(&graph, "star", SIZE, edges, SIZE - 1);
    fmpz_one(count);
    fmpz_setbit(count, SIZE - 1);
    assert_counts_to(&graph, NULL, count);
    fixture_clear(&graph);
    fmpz_clear(count);
    fmpz_clear(term);
    free(edges);
}

Test(large, many_components_and_wide_dense_graphs) {
    fmpz_t count;
    fmpz_init_set_ui(count, 3);
    fmpz_pow_ui(count, count, 50000);
    fixture graph;
    fixture_init(&graph, "random:n=50000,d=1");
    assert_counts_to(&graph, NULL, count);
    fixture_clear(&graph);

    fmpz_set_ui(count, 200 - 1);
    fmpz_setbit(count, 200 + 1);
    fixture_init(&graph, "crown:n=200");
    assert_counts_to(&graph, NULL, count);
    assert_counts_to(&graph, "branching", count);
    fixture_clear(&graph);
    fmpz_clear(count);
}

Test(large, random_tree) {
    enum { SIZE = 5000 };
    bis_random random = bis_random_stream(1, 0);
    bis_edge edges[SIZE];
    fmpz *with = _fmpz_vec_init(SIZE); /* sets of each subtree, with its root and without */
    fmpz *without = _fmpz_vec_init(SIZE);
    for (uint32_t v = 0; v < SIZE; v++) {
        edges[v] = (bis_edge){v, v == 0 ? 0 : (uint32_t)bis_random_below(&random, v)};
        fmpz_one(with + v);
        fmpz_one(without + v);
    }
    for (uint32_t v = SIZE - 1; v > 0; v--) {
        fmpz_mul(with + edges[v].to, with + edges[v].to, without + v);
        fmpz_add(with + v, with + v, without + v);
        fmpz_mul(without + edges[v].to, without + edges[v].to, with + v);
    }
    fmpz_add(with, with, without);
    fixture graph;
    graph_from_edges(&graph, "tree", SIZE, edges + 1, SIZE - 1);
    assert_counts_to(&graph, NULL, with);
    fixture_clear(&graph);
    _fmpz_vec_clear(with, SIZE);
    _fmpz_vec_clear(without, SIZE);
}

Test(limits, the_frontier_trades_time_for_memory) {
    fixture graph;
    fixture_init(&graph, "torus:side=10");
    graph.context.memory_limit = 400 << 10;
    assert_known(&graph, "frontier", "498819827260367617");
    fixture_clear(&graph);
}

/* Whichever allocation is the one refused, the outcome is the right value or a clean failure. */
Test(limits, any_memory_limit_is_safe) {
    fixture graph;
    fixture_init(&graph, "random:n=24,d=5");
    const fmpq lambda = {2, 3};
    fmpq_t expected;
    fmpq_t z;
    fmpq_init(expected);
    fmpq_init(z);
    ASSERT_OK(graph, bis_exact_count(expected, NULL, &graph.graph, &lambda, NULL, &graph.context));
    const uint64_t left = bis_memory_left(&graph.context);
    for (size_t i = 0; bis_exact_variant_name(i) != NULL; i++) {
        bis_status status = BIS_NO_MEMORY;
        for (uint64_t room = 100; status == BIS_NO_MEMORY; room += 100 + room / 16) {
            bis_context tight;
            bis_context_init_child(&tight, &graph.context, INFINITY);
            tight.memory_limit = tight.memory_limit - left + room;
            status =
                bis_exact_count(z, NULL, &graph.graph, &lambda, bis_exact_variant_name(i), &tight);
            bis_context_clear(&tight);
            cr_assert_eq(bis_memory_left(&graph.context), left);
        }
        cr_assert(status == BIS_OK && fmpq_equal(z, expected), "%s", bis_exact_variant_name(i));
    }
    fmpq_clear(expected);
    fmpq_clear(z);
    fixture_clear(&graph);
}

static void assert_fails(fixture *graph, const fmpq *lambda, const char *variant, double seconds,
                         bis_status status, const char *text) {
    bis_context trial;
    bis_context_init_child(&trial, &graph->context, seconds);
    fmpq_t z;
    fmpq_init(z);
    cr_assert_eq(bis_exact_count(z, NULL, &graph->graph, lambda, variant, &trial), status, "%s: %s",
                 graph->source, trial.message);
    cr_assert_not_null(strstr(trial.message, text), "%s", trial.message);
    fmpq_clear(z);
    bis_context_clear(&trial);
}

Test(limits, hopeless_graphs_stop_at_the_deadline) {
    for (uint32_t n = 100; n <= 10000; n *= 100) {
        fixture graph;
        fixture_init(&graph, "random:n=%u,d=6", n);
        for (size_t i = 0; bis_exact_variant_name(i) != NULL; i++) {
            assert_fails(&graph, &ONE, bis_exact_variant_name(i), 0.03, BIS_TIMEOUT, "time limit");
        }
        fixture_clear(&graph);
    }
}

Test(limits, refusals) {
    fixture graph;
    graph_from_edges(&graph, "triangle", 300000, (bis_edge[]){{0, 1}, {1, 2}, {2, 0}}, 3);
    assert_fails(&graph, &ONE, "sides", INFINITY, BIS_UNSUPPORTED, "odd cycle");
    assert_fails(&graph, &ONE, "guess", INFINITY, BIS_INVALID, "no variant 'guess'");
    assert_fails(&graph, &(fmpq){-1, 2}, NULL, INFINITY, BIS_INVALID, "negative");
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    cr_assert_eq(bis_exact_polynomial(polynomial, NULL, &graph.graph, NULL, &graph.context),
                 BIS_NO_MEMORY);
    fmpz_poly_clear(polynomial);
    fixture_clear(&graph);
}

static double forecast(const char *source) {
    fixture graph;
    fixture_init(&graph, "%s", source);
    double seconds = 0;
    ASSERT_OK(graph, bis_exact_seconds(&seconds, &graph.graph, &ONE, &graph.context));
    fixture_clear(&graph);
    return seconds;
}

Test(forecast, tells_easy_from_hopeless) {
    const char *easy[] = {"blocks-3x48", "torus:side=12", "complete:d=200", "cycle:n=50000",
                          "random-48-8"};
    for (size_t i = 0; i < sizeof easy / sizeof *easy; i++) {
        cr_assert_lt(forecast(easy[i]), 5, "%s", easy[i]);
    }
    const char *hard[] = {"hypercube:d=8", "random-1000-8", "random:n=20000,d=3", "torus:side=40",
                          "blocks:count=4,size=128,d=12"};
    for (size_t i = 0; i < sizeof hard / sizeof *hard; i++) {
        cr_assert_gt(forecast(hard[i]), 1e4, "%s", hard[i]);
    }
}
