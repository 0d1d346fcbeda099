#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/exact/exact.h"
#include "kernels/exact/variants.h"
#include "tests/support/brute.h"
#include "tests/support/irregular.h"

#include <criterion/criterion.h>
#include <math.h>

/* With all but the first, floating point rounds on small graphs too, or cannot hold the weight. */
static const char *const LAMBDAS[] = {"1", "2/3", "1000003/17", "1/9007199254740993",
                                      "123456789012345678901234567/98765432109876543210987"};
enum { LAMBDA_COUNT = sizeof LAMBDAS / sizeof *LAMBDAS };

/* Edges join vertices drawn at random, so degrees vary and there are odd cycles. */
static void scatter_edges(fixture *made, uint32_t vertices, uint32_t draws, uint64_t seed) {
    *made = (fixture){0};
    snprintf(made->source, sizeof made->source, "%u draws on %u vertices, seed %u", draws, vertices,
             (unsigned)seed);
    bis_context_init(&made->context);
    made->context.threads = 1 + (uint32_t)(seed % 3);
    bis_random random = bis_random_stream(seed, 0);
    bis_edge *edges = bis_alloc(&made->context, draws, sizeof *edges);
    for (uint32_t i = 0; i < draws; i++) {
        const uint32_t from = i % vertices;
        const uint32_t step = 1 + (uint32_t)bis_random_below(&random, vertices - 1);
        edges[i] = (bis_edge){from, (from + step) % vertices};
    }
    ASSERT_OK(*made, bis_graph_init(&made->graph, vertices, edges, draws, &made->context));
    bis_free(edges);
}

/* Visits every independent set that extends one of `size` vertices by some of `allowed`. */
static void count_sets(fmpz *counts, const bis_graph *graph, uint32_t allowed, uint32_t size) {
    fmpz_add_ui(counts + size, counts + size, 1);
    while (allowed != 0) {
        const uint32_t v = (uint32_t)__builtin_ctz(allowed);
        uint32_t rest = allowed &= allowed - 1;
        for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
            rest &= ~(UINT32_C(1) << bis_neighbors(graph, v)[i]);
        }
        count_sets(counts, graph, rest, size + 1);
    }
}

static void assert_count(fixture *graph, const fmpq_t lambda, const fmpq_t expected,
                         bis_context *context) {
    fmpq_t z;
    fmpq_init(z);
    cr_assert_eq(bis_exact_count(z, NULL, &graph->graph, lambda, "tensors", context), BIS_OK,
                 "%s: %s", graph->source, context->message);
    cr_assert(fmpq_equal(z, expected), "%s", graph->source);
    fmpq_clear(z);
}

static void assert_polynomial(fixture *graph, const fmpz_poly_t expected) {
    fmpz_poly_t found;
    fmpz_poly_init(found);
    ASSERT_OK(*graph, bis_exact_polynomial(found, NULL, &graph->graph, "tensors", &graph->context));
    cr_assert(fmpz_poly_equal(found, expected), "%s", graph->source);
    fmpz_poly_clear(found);
}

/* `bytes` is the memory that `tensors` may use, or 0 for any. Returns its multiply-adds. */
static uint64_t assert_agrees(fixture *graph, const char *lambda_text, uint64_t bytes) {
    fmpq_t lambda;
    fmpq_t expected;
    fmpq_init(lambda);
    fmpq_init(expected);
    rational_from_text(lambda, lambda_text);
    ASSERT_OK(*graph,
              bis_exact_count(expected, NULL, &graph->graph, lambda, "frontier", &graph->context));
    const uint64_t left = bis_memory_left(&graph->context);
    bis_context limited;
    bis_context_init_child(&limited, &graph->context, INFINITY);
    limited.memory_limit -= bytes > 0 ? left - bytes : 0;
    assert_count(graph, lambda, expected, &limited);
    const uint64_t work = limited.work;
    bis_context_clear(&limited);
    cr_assert_eq(bis_memory_left(&graph->context), left);
    fmpq_clear(lambda);
    fmpq_clear(expected);
    return work;
}

Test(brute_force, irregular_graphs) {
    fmpq_t lambda;
    fmpq_t expected;
    fmpq_init(lambda);
    fmpq_init(expected);
    for (uint32_t seed = 0; seed < 300; seed++) {
        const uint32_t size = 2 + seed % 23;
        fixture graph;
        scatter_edges(&graph, size, size * (2 + seed % 7) / 2, seed);
        fmpz_poly_t counts;
        fmpz_poly_init2(counts, size + 1);
        count_sets(counts->coeffs, &graph.graph, (UINT32_C(1) << size) - 1, 0);
        _fmpz_poly_set_length(counts, size + 1);
        _fmpz_poly_normalise(counts);
        rational_from_text(lambda, LAMBDAS[seed % LAMBDA_COUNT]);
        fmpz_poly_evaluate_fmpq(expected, counts, lambda);
        assert_count(&graph, lambda, expected, &graph.context);
        assert_polynomial(&graph, counts);
        fmpz_poly_clear(counts);
        fixture_clear(&graph);
    }
    fmpq_clear(lambda);
    fmpq_clear(expected);
}

Test(brute_force, regular_bipartite_graphs) {
    fmpq_t lambda;
    fmpq_t expected;
    fmpq_init(lambda);
    fmpq_init(expected);
    for (uint32_t seed = 0; seed < 100; seed++) {
        fixture graph;
        fixture_init_small(&graph, seed, 10);
        rational_from_text(lambda, LAMBDAS[seed % LAMBDA_COUNT]);
        brute_partition_function(expected, &graph.bigraph, lambda);
        assert_count(&graph, lambda, expected, &graph.context);
        fixture_clear(&graph);
    }
    fmpq_clear(lambda);
    fmpq_clear(expected);
}

Test(frontier, irregular_graphs_at_every_vector_level) {
    for (uint32_t seed = 0; seed < 100; seed++) {
        const uint32_t size = 40 + seed % 37;
        fixture graph;
        scatter_edges(&graph, size, size * (12 + seed % 11) / 10, seed);
        graph.context.vector_level = (bis_vector_level)(seed % (graph.context.vector_level + 1));
        assert_agrees(&graph, LAMBDAS[seed % 4], 0);
        fixture_clear(&graph);
    }
}

Test(frontier, long_graphs_and_the_polynomial) {
    fixture graph;
    fixture_init_diluted_grid(&graph, 6, 200, 0.1, 1);
    assert_agrees(&graph, "1", 0);
    fixture_clear(&graph);
    fixture_init(&graph, "random:n=40,d=3");
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    ASSERT_OK(graph,
              bis_exact_polynomial(expected, NULL, &graph.graph, "frontier", &graph.context));
    assert_polynomial(&graph, expected);
    fmpz_poly_clear(expected);
    fixture_clear(&graph);
}

/* Large enough to be sliced for speed. */
Test(slicing, any_number_of_threads_does_the_same_work) {
    fixture graph;
    fixture_init(&graph, "torus:side=12");
    uint64_t work[4];
    for (uint32_t threads = 1; threads <= 3; threads++) {
        graph.context.threads = threads;
        work[threads] = assert_agrees(&graph, "1", 0);
        cr_assert_eq(work[threads], work[1]);
    }
    fixture_clear(&graph);
}

Test(slicing, a_tight_memory_limit_changes_the_work_but_not_the_value) {
    for (uint32_t seed = 0; seed < 6; seed++) {
        fixture graph;
        if (seed % 2 == 0) {
            fixture_init(&graph, "random:n=56,d=3,seed=%u", seed);
        } else {
            scatter_edges(&graph, 64, 160, seed);
        }
        const char *lambda = LAMBDAS[seed / 2];
        cr_assert_neq(assert_agrees(&graph, lambda, 400000), assert_agrees(&graph, lambda, 0), "%s",
                      graph.source);
        fixture_clear(&graph);
    }
}

static double forecast_of(const char *source, double to_beat) {
    fixture graph;
    fixture_init(&graph, "%s", source);
    bis_weights weights;
    bis_weights_init(&weights, &(fmpq){1, 1});
    bis_exact_job job = {.graph = &graph.graph,
                         .weights = &weights,
                         .search_seconds = 0.01,
                         .pool = bis_pool_of(&graph.context)};
    const double rival = bis_exact_frontier.forecast(&job, INFINITY, &graph.context);
    const double own = bis_exact_tensors.forecast(&job, fmin(rival, to_beat), &graph.context);
    bis_pool_clear(&job.pool);
    bis_weights_clear(&weights);
    fixture_clear(&graph);
    return isinf(own) ? own : own / rival;
}

Test(forecast, it_wins_on_large_cubic_graphs_and_does_not_search_where_it_cannot) {
    cr_assert_lt(forecast_of("random:n=100,d=3", INFINITY), 0.2);
    cr_assert(isinf(forecast_of("random:n=100,d=3", 1e-3)));
    cr_assert(isinf(forecast_of("random:n=20,d=3", INFINITY)));
    cr_assert(isinf(forecast_of("random:n=1000,d=3", INFINITY)));
    cr_assert(isinf(forecast_of("random:n=64,d=16", INFINITY)));
}
