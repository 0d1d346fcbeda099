/* The variant `symmetry`. Plans read no clock, so what they find can be tested. */
#include "kernels/exact/exact.h"
#include "kernels/exact/symmetry/plan.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

/* Each vertex is joined to those so many steps on, and has `twins` copies in all. */
static void circulant(fixture *made, uint32_t size, uint32_t steps_mask, uint32_t twins) {
    bis_edge edges[1024];
    size_t count = 0;
    for (uint32_t v = 0; v < size * twins; v++) {
        for (uint32_t w = 0; w < size * twins; w++) {
            if ((steps_mask >> (w % size + size - v % size) % size & 1) != 0) {
                edges[count++] = (bis_edge){v, w};
            }
        }
    }
    graph_from_edges(made, "a circulant", size * twins, edges, count);
}

static void tally(void *state, uint32_t subset, uint32_t size) {
    (void)subset;
    uint32_t *classes_and_subsets = state;
    classes_and_subsets[0]++;
    classes_and_subsets[1] += size;
}

/* A ring of 18 has 5778 independent sets (a Lucas number): 329 necklaces, and 209 bracelets. */
Test(symmetry, the_classes_of_a_ring_are_its_necklaces_and_bracelets) {
    enum { SIZE = 18 };
    fixture ring;
    circulant(&ring, SIZE, 1 << 1, 1);
    uint32_t vertices[SIZE];
    uint32_t images[2][SIZE];
    for (uint32_t v = 0; v < SIZE; v++) {
        vertices[v] = images[1][v] = SIZE - 1 - v;
        images[0][v] = (v + 1) % SIZE;
    }
    bis_core core;
    bis_core_init(&core, &ring.graph, vertices, SIZE);
    for (int i = 0; i < 2; i++) {
        bis_core_add_generator(&core, images[i]);
        bis_classes classes = {0};
        uint32_t found[2] = {0};
        cr_assert(bis_classes_start(&classes, &core, &ring.context));
        ASSERT_OK(ring, bis_classes_visit(&classes, tally, found, &ring.context));
        cr_assert_eq(found[0], i == 0 ? 329 : 209, "%u", found[0]);
        cr_assert_eq(found[1], 5778);
        bis_classes_clear(&classes);
    }
    fixture_clear(&ring);
}

/* The subsets that one subproblem stands for, on average; 0 if there is no plan. */
static double planned_gain(fixture *graph) {
    bis_weights weights;
    bis_weights_init(&weights, &(fmpq){1, 1});
    bis_pool pool = bis_pool_of(&graph->context);
    bis_symmetry_plan plan;
    ASSERT_OK(*graph,
              bis_symmetry_plan_init(&plan, &graph->graph, &weights, 0.03, &pool, &graph->context));
    double gain = 0;
    if (plan.seconds < INFINITY) {
        bis_subproblems subproblems;
        ASSERT_OK(*graph, bis_symmetry_subproblems(&subproblems, &plan, &graph->context));
        for (size_t i = 0; i < subproblems.count; i++) {
            gain += (double)subproblems.items[i].copies / (double)subproblems.count;
        }
        bis_subproblems_clear(&subproblems);
    }
    bis_pool_clear(&pool);
    bis_weights_clear(&weights);
    return gain;
}

static void assert_equals(fixture *graph, const fmpz_poly_t expected) {
    cr_assert_gt(planned_gain(graph), 1, "%s", graph->source);
    cr_assert(assert_count(graph, "symmetry", "1", expected));
    cr_assert(assert_count(graph, "symmetry", "123456789012345678901234567/10", expected));
    fmpz_poly_t found;
    fmpz_poly_init(found);
    ASSERT_OK(*graph,
              bis_exact_polynomial(found, NULL, &graph->graph, "symmetry", &graph->context));
    cr_assert(fmpz_poly_equal(found, expected), "%s", graph->source);
    fmpz_poly_clear(found);
}

Test(symmetry, agrees_with_brute_force_on_circulants) {
    const uint32_t cases[][3] = {{17, 1 << 1 | 1 << 2 | 1 << 4 | 1 << 8, 1}, /* Paley's graph */
                                 {25, 1 << 1 | 1 << 7, 1},
                                 {24, 1 << 1 | 1 << 12, 1},
                                 {26, 1 << 1 | 1 << 5, 1},
                                 {9, 1 << 1 | 1 << 3, 3}};
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture graph;
        circulant(&graph, cases[i][0], cases[i][1], cases[i][2]);
        brute_polynomial(expected, &graph.graph);
        assert_equals(&graph, expected);
        fixture_clear(&graph);
    }
    fmpz_poly_clear(expected);
}

Test(symmetry, agrees_with_frontier_however_the_graph_is_numbered) {
    const char *sources[] = {"hypercube:d=5", "plane:q=3", "plane:q=4", "torus:side=8",
                             "crown:n=9"};
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        fixture graph;
        fixture_init(&graph, "%s", sources[i]);
        ASSERT_OK(graph,
                  bis_exact_polynomial(expected, NULL, &graph.graph, "frontier", &graph.context));
        for (uint32_t seed = 0; seed < 2; seed++) {
            assert_equals(&graph, expected);
            shuffle_vertices(&graph, seed);
        }
        fixture_clear(&graph);
    }
    fmpz_poly_clear(expected);
}

Test(symmetry, shuffled_graphs_gain_as_much) {
    const struct {
        const char *source;
        double least_gain;
    } cases[] = {{"torus:side=16", 10}, {"plane:q=7", 100}, {"hypercube:d=7", 100}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture graph;
        fixture_init(&graph, "%s", cases[i].source);
        graph.context.vector_level = BIS_VECTOR_PORTABLE;
        for (uint32_t seed = 0; seed < 3; seed++) {
            cr_assert_gt(planned_gain(&graph), cases[i].least_gain, "%s", graph.source);
            shuffle_vertices(&graph, seed);
            graph.context.vector_level = BIS_VECTOR_PORTABLE;
        }
        fixture_clear(&graph);
    }
}

Test(symmetry, a_random_graph_has_no_plan) {
    fixture graph;
    fixture_init(&graph, "random:n=40,d=6");
    cr_assert_eq(planned_gain(&graph), 0);
    fixture_clear(&graph);
}

/* OEIS A027683 and A027624; the plane's value is also that of `sides`. */
Test(slow, symmetric_graphs_of_known_value) {
    const char *cases[][2] = {{"torus:side=14", "48609694845429192825410114233405807"},
                              {"hypercube:d=7", "78685477899897082403"},
                              {"plane:q=7", "372966170406636104"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture graph;
        fixture_init(&graph, "%s", cases[i][0]);
        shuffle_vertices(&graph, i);
        assert_known(&graph, "symmetry", cases[i][1]);
        fixture_clear(&graph);
    }
}
