#include "tests/exact/graphs.h"

#include "kernels/core/random.h"
#include "kernels/exact/exact.h"

#include <criterion/criterion.h>
#include <stdlib.h>

void graph_from_edges(fixture *made, const char *name, uint32_t vertices, const bis_edge *edges,
                      size_t count) {
    *made = (fixture){0};
    snprintf(made->source, sizeof made->source, "%s", name);
    bis_context_init(&made->context);
    made->context.threads = 2;
    ASSERT_OK(*made, bis_graph_init(&made->graph, vertices, edges, count, &made->context));
}

void graph_at_random(fixture *made, uint32_t vertices, uint32_t x_count, double chance,
                     uint64_t seed) {
    bis_random random = bis_random_stream(seed, 1);
    bis_edge *edges = calloc((size_t)vertices * vertices + 1, sizeof *edges);
    size_t count = 0;
    for (uint32_t v = x_count; v < vertices; v++) {
        for (uint32_t u = 0; u < (x_count == 0 ? v : x_count); u++) {
            edges[count] = (bis_edge){u, v};
            count += bis_random_unit(&random) < chance;
        }
    }
    char name[96];
    snprintf(name, sizeof name, "G(%u, %g) with %u in X, seed %u", vertices, chance, x_count,
             (unsigned)seed);
    graph_from_edges(made, name, vertices, edges, count);
    free(edges);
}

static void extend(const uint64_t *neighbors, uint64_t set, uint64_t allowed,
                   void (*visit)(void *state, uint64_t set), void *state) {
    visit(state, set);
    while (allowed != 0) {
        const int v = __builtin_ctzll(allowed);
        allowed &= allowed - 1;
        extend(neighbors, set | UINT64_C(1) << v, allowed & ~neighbors[v], visit, state);
    }
}

void each_independent_set(const bis_graph *graph, void (*visit)(void *state, uint64_t set),
                          void *state) {
    uint64_t neighbors[64] = {0};
    uint64_t all = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        all |= UINT64_C(1) << v;
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            neighbors[v] |= UINT64_C(1) << graph->neighbors[i];
        }
    }
    extend(neighbors, 0, all, visit, state);
}

static void count_by_size(void *counts, uint64_t set) {
    ((uint64_t *)counts)[__builtin_popcountll(set)]++;
}

void brute_polynomial(fmpz_poly_t polynomial, const bis_graph *graph) {
    uint64_t counts[65] = {0};
    each_independent_set(graph, count_by_size, counts);
    for (slong size = 0; size <= 64; size++) {
        fmpz_poly_set_coeff_ui(polynomial, size, counts[size]);
    }
}

bool assert_count(fixture *graph, const char *variant, const char *lambda,
                  const fmpz_poly_t polynomial) {
    fmpq_t activity;
    fmpq_t expected;
    fmpq_t z;
    fmpq_init(activity);
    fmpq_init(expected);
    fmpq_init(z);
    rational_from_text(activity, lambda);
    fmpz_poly_evaluate_fmpq(expected, polynomial, activity);
    bis_context trial;
    bis_context_init_child(&trial, &graph->context, 1e9);
    const bis_status status = bis_exact_count(z, NULL, &graph->graph, activity, variant, &trial);
    if (status != BIS_UNSUPPORTED && (status != BIS_OK || !fmpq_equal(z, expected))) {
        cr_assert_fail("%s, %s, lambda %s: %s", graph->source, variant ? variant : "default",
                       lambda, status == BIS_OK ? "wrong value" : trial.message);
    }
    bis_context_clear(&trial);
    fmpq_clear(activity);
    fmpq_clear(expected);
    fmpq_clear(z);
    return status == BIS_OK;
}

const char *assert_known(fixture *graph, const char *variant, const char *digits) {
    fmpq_t number;
    fmpq_t one;
    fmpq_init(number);
    fmpq_init(one);
    fmpq_one(one);
    const char *used = NULL;
    ASSERT_OK(*graph, bis_exact_count(number, &used, &graph->graph, one, variant, &graph->context));
    char *text = fmpq_get_str(NULL, 10, number);
    cr_assert_str_eq(text, digits, "%s, %s: %s", graph->source, used, text);
    flint_free(text);
    fmpq_clear(number);
    fmpq_clear(one);
    return used;
}

void shuffle_vertices(fixture *graph, uint64_t seed) {
    const uint32_t size = graph->graph.vertex_count;
    uint32_t *number = calloc(size, sizeof *number);
    bis_edge *edges = calloc(2 * graph->graph.edge_count, sizeof *edges);
    bis_random random = bis_random_stream(seed, 0);
    for (uint32_t v = 0; v < size; v++) {
        const uint64_t other = bis_random_below(&random, v + 1);
        number[v] = number[other];
        number[other] = v;
    }
    size_t count = 0;
    for (uint32_t v = 0; v < size; v++) {
        for (uint32_t i = 0; i < bis_degree(&graph->graph, v); i++) {
            edges[count++] = (bis_edge){number[v], number[bis_neighbors(&graph->graph, v)[i]]};
        }
    }
    char name[sizeof graph->source];
    snprintf(name, sizeof name, "%.200s, shuffled by seed %u", graph->source, (unsigned)seed);
    fixture_clear(graph);
    graph_from_edges(graph, name, size, edges, count);
    free(edges);
    free(number);
}
