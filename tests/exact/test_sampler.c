#include "kernels/core/bitset.h"
#include "kernels/sample/methods/exact/exact_sampler.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

static const fmpq LAMBDA = {3, 2};

static bis_exact_sampler *new_sampler(fixture *graph) {
    bis_exact_sampler *sampler = bis_exact_sampler_new(&graph->graph, &LAMBDA, &graph->context);
    cr_assert_not_null(sampler, "%s", graph->context.message);
    return sampler;
}

static void weigh_set(void *weights, uint64_t set) {
    ((double *)weights)[set] = pow(1.5, __builtin_popcountll(set));
}

Test(sampler, every_set_has_its_chance_on_irregular_graphs) {
    enum { SIZE = 9, SAMPLES = 20000 };
    for (uint32_t seed = 0; seed < 4; seed++) {
        fixture graph;
        graph_at_random(&graph, SIZE, 0, 0.15 + 0.1 * seed, seed);
        double weights[1 << SIZE] = {0};
        each_independent_set(&graph.graph, weigh_set, weights);
        bis_exact_sampler *sampler = new_sampler(&graph);
        double seen[1 << SIZE] = {0};
        for (uint64_t i = 0, set = 0; i < SAMPLES; i++) {
            bis_exact_sampler_draw(&set, sampler, seed, i, 0, &graph.context);
            seen[set]++;
        }
        double z = 0;
        for (size_t set = 0; set < 1 << SIZE; set++) {
            z += weights[set];
        }
        for (size_t set = 0; set < 1 << SIZE; set++) {
            const double expected = SAMPLES * weights[set] / z;
            cr_assert_leq(fabs(seen[set] - expected), 5 * sqrt(expected), "%s", graph.source);
        }
        bis_exact_sampler_free(sampler);
        fixture_clear(&graph);
    }
}

static void assert_independent(const bis_graph *graph, const uint64_t *set) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            if (bis_bit_test(set, v) && bis_bit_test(set, graph->neighbors[i])) {
                cr_assert_fail("%u and %u are joined", v, graph->neighbors[i]);
            }
        }
    }
}

Test(sampler, a_sample_owes_nothing_to_the_worker_or_to_earlier_ones) {
    enum { SAMPLES = 3, WORDS = 64 };
    const char *sources[] = {"torus:side=8", "blocks-4x24", "cycle:n=2000"};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        fixture graph;
        fixture_init(&graph, "%s", sources[i]);
        bis_exact_sampler *sampler = new_sampler(&graph);
        uint64_t sets[2][SAMPLES][WORDS] = {0};
        for (uint32_t k = 0; k < SAMPLES; k++) {
            const uint32_t back = SAMPLES - 1 - k;
            ASSERT_OK(graph, bis_exact_sampler_draw(sets[0][k], sampler, 7, k, 0, &graph.context));
            ASSERT_OK(graph,
                      bis_exact_sampler_draw(sets[1][back], sampler, 7, back, 1, &graph.context));
            assert_independent(&graph.graph, sets[0][k]);
        }
        cr_assert_arr_eq(sets[0], sets[1], sizeof sets[0], "%s", sources[i]);
        cr_assert_arr_neq(sets[0][0], sets[0][1], sizeof sets[0][0], "%s", sources[i]);
        bis_exact_sampler_free(sampler);
        fixture_clear(&graph);
    }
}
