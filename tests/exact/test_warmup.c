#include "kernels/count/methods/warmup/certificates.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

typedef struct {
    const bis_graph *graph;
    uint32_t threshold;
    uint64_t certificates;
    uint32_t largest_container;
} certifier;

static uint64_t neighbors_of(const bis_graph *graph, uint32_t v) {
    uint64_t set = 0;
    for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
        set |= UINT64_C(1) << graph->neighbors[i];
    }
    return set;
}

/* The paper's loop. A set of exactly T vertices is the least one with its certificate. */
static void certify(void *state, uint64_t set) {
    certifier *seen = state;
    if ((uint32_t)__builtin_popcountll(set) != seen->threshold) {
        return;
    }
    uint64_t remaining = (UINT64_C(1) << seen->graph->vertex_count) - 1;
    for (uint32_t chosen = 0; chosen < seen->threshold;) {
        uint32_t best = 0;
        int largest = -1;
        for (uint32_t v = 0; v < seen->graph->vertex_count; v++) {
            const int degree = __builtin_popcountll(neighbors_of(seen->graph, v) & remaining);
            if ((remaining >> v & 1) != 0 && degree > largest) {
                best = v;
                largest = degree;
            }
        }
        remaining &= ~(UINT64_C(1) << best);
        if ((set >> best & 1) != 0) {
            remaining &= ~neighbors_of(seen->graph, best);
            chosen++;
        }
    }
    const uint32_t size = (uint32_t)__builtin_popcountll(remaining);
    seen->largest_container = size > seen->largest_container ? size : seen->largest_container;
    seen->certificates++;
}

static void check_warmup(fixture *graph, const fmpq *lambda) {
    const double degree = bis_degree(&graph->graph, 0);
    certifier seen = {.graph = &graph->graph};
    while (seen.threshold * degree < graph->graph.vertex_count * log(degree)) {
        seen.threshold++;
    }
    each_independent_set(&graph->graph, certify, &seen);
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    brute_polynomial(polynomial, &graph->graph);
    fmpq_t z;
    fmpq_init(z);
    fmpz_poly_evaluate_fmpq(z, polynomial, lambda);
    bis_warmup result;
    bis_warmup_init(&result);
    ASSERT_OK(*graph, bis_warmup_count(&result, &graph->graph, lambda, NULL, &graph->context));
    cr_assert(fmpq_equal(result.z, z), "%s", graph->source);
    cr_assert_eq(result.threshold, seen.threshold, "%s", graph->source);
    cr_assert(fmpz_equal_ui(result.certificates, seen.certificates), "%s", graph->source);
    cr_assert_eq(result.largest_container, seen.largest_container, "%s", graph->source);
    bis_warmup_clear(&result);
    fmpq_clear(z);
    fmpz_poly_clear(polynomial);
    fixture_clear(graph);
}

static const fmpq LAMBDAS[] = {{1, 1}, {5, 2}, {1, 10}, {0, 1}, {100, 1}};

Test(warmup, follows_the_paper_on_bipartite_graphs) {
    for (uint32_t seed = 0; seed < 60; seed++) {
        fixture graph;
        fixture_init_small(&graph, seed, 12);
        check_warmup(&graph, LAMBDAS + seed % 5);
    }
}

Test(warmup, follows_the_paper_on_other_regular_graphs) {
    for (uint32_t size = 7; size <= 27; size++) {
        const uint32_t shifts[] = {1, 3, 2};
        bis_edge edges[3 * 27];
        const uint32_t count = (1 + size % 3) * size;
        for (uint32_t i = 0; i < count; i++) {
            edges[i] = (bis_edge){i % size, (i + shifts[i / size]) % size};
        }
        fixture graph;
        graph_from_edges(&graph, "circulant", size, edges, count);
        check_warmup(&graph, LAMBDAS + size % 5);
    }
}

/* Most containers have no edge, and need no counting. In this cycle the lowest vertices are five
 * steps apart, so choosing them leaves four edges and only T - 4 = 3 more choices. */
Test(warmup, counts_containers_with_the_variant_given) {
    enum { SIZE = 20 };
    bis_edge edges[SIZE];
    for (uint32_t v = 0; v < SIZE; v++) {
        edges[v] = (bis_edge){v, v < 16 ? v + 4 : (v + 1) % 4};
    }
    fixture graph;
    graph_from_edges(&graph, "cycle", SIZE, edges, SIZE);
    bis_warmup result;
    bis_warmup_init(&result);
    cr_assert_eq(bis_warmup_count(&result, &graph.graph, LAMBDAS, "guess", &graph.context),
                 BIS_INVALID);
    bis_warmup_clear(&result);
    fixture_clear(&graph);
    graph_from_edges(&graph, "cycle", SIZE, edges, SIZE);
    check_warmup(&graph, LAMBDAS + 1);
}

Test(warmup, counts_the_five_cube) {
    fixture graph;
    fixture_init(&graph, "hypercube:d=5");
    bis_warmup result;
    bis_warmup_init(&result);
    ASSERT_OK(graph, bis_warmup_count(&result, &graph.graph, LAMBDAS, NULL, &graph.context));
    cr_assert(fmpz_equal_ui(fmpq_numref(result.z), 254475));
    bis_warmup_clear(&result);
    fixture_clear(&graph);
}

Test(warmup, refuses_an_irregular_graph) {
    fixture graph;
    graph_from_edges(&graph, "path", 3, (bis_edge[]){{0, 1}, {1, 2}}, 2);
    bis_warmup result;
    bis_warmup_init(&result);
    cr_assert_eq(bis_warmup_count(&result, &graph.graph, LAMBDAS, NULL, &graph.context),
                 BIS_INVALID);
    cr_assert_not_null(strstr(graph.context.message, "not regular"));
    bis_warmup_clear(&result);
    fixture_clear(&graph);
}
